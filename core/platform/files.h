#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace leadline {

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Throws ReadError unless the path is a readable file with something in it.
void require_file(const std::filesystem::path& path);

/// The file's bytes, unpacked if it is gzipped.
std::string read_file(const std::filesystem::path& path);

/// Up to `count` of its bytes from `first` on, as they are on disk.
std::string read_bytes(const std::filesystem::path& path, std::size_t first, std::size_t count);

/// For a name that no other running program takes.
int process_id();

/// When the file was last changed, in nanoseconds since 1970; 0 if it is not there.
std::int64_t time_of(const std::filesystem::path& path);

/// In hexadecimal, as sha256sum prints it.
std::string sha256_of(const std::filesystem::path& path);

/// Writes in place, through `write`; StagedOutput makes that safe. Throws WriteError if anything fails.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

/// Runs `action`, and puts the path in front of the message of any Error that it throws.
void naming_file(const std::filesystem::path& path, const std::function<void()>& action);

/// A hidden folder beside an output, to write it in. Nothing at the real path changes until commit(), and whatever
/// was not committed is removed.
class StagedOutput {
public:
    /// Throws WriteError if the output cannot be written, and UsageError if it is one of the `inputs`.
    StagedOutput(std::filesystem::path output, std::span<const std::filesystem::path> inputs);
    StagedOutput(const StagedOutput&) = delete;
    StagedOutput& operator=(const StagedOutput&) = delete;
    ~StagedOutput();

    /// Where to write. Companion files, as a Shapefile has, go beside it.
    std::filesystem::path path() const { return folder_ / output_.filename(); }

    /// Flushes the files to disk and renames them into place.
    void commit();

private:
    void refuse_input(const std::filesystem::path& target) const;

    std::filesystem::path output_;
    std::vector<std::filesystem::path> inputs_;
    std::filesystem::path folder_;
    int lock_ = -1;
};

} // namespace leadline
