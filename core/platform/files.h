#pragma once

#include <filesystem>
#include <functional>
#include <list>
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
    /// Throws WriteError if the output cannot be written, or is read-only, and UsageError if it is one of the `inputs`
    /// or a part of one.
    StagedOutput(std::filesystem::path output, std::span<const std::filesystem::path> inputs);
    StagedOutput(const StagedOutput&) = delete;
    StagedOutput& operator=(const StagedOutput&) = delete;
    ~StagedOutput();

    /// Where to write. Companion files, as a Shapefile has, go beside it.
    std::filesystem::path path() const { return folder_ / output_.filename(); }

    /// Where it is to go.
    const std::filesystem::path& destination() const { return output_; }

    /// Names the files that an older output of this name may have beside it. Those that are not written anew go with
    /// it. Throws as the constructor does if one may not be touched.
    void supersede(std::vector<std::filesystem::path> companions);

    /// Flushes the files to disk and renames them into place: all, or if that fails, none.
    void commit();

private:
    friend class StagedOutputs;

    void require_replaceable(const std::filesystem::path& target) const;
    static void commit_together(std::span<StagedOutput* const> outputs);

    std::filesystem::path output_;
    std::vector<std::filesystem::path> inputs_;
    std::filesystem::path folder_;
    int lock_ = -1;
    std::vector<std::filesystem::path> superseded_;
};

/// The outputs of one job, which take their places all together or not at all.
class StagedOutputs {
public:
    explicit StagedOutputs(std::span<const std::filesystem::path> inputs) : inputs_(inputs.begin(), inputs.end()) {}

    /// Throws as StagedOutput's constructor does.
    StagedOutput& add(const std::filesystem::path& output) { return outputs_.emplace_back(output, inputs_); }
    void commit();

private:
    std::vector<std::filesystem::path> inputs_;
    std::list<StagedOutput> outputs_;
};

} // namespace leadline
