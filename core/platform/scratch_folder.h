#pragma once

#include <filesystem>

namespace leadline {

/// A new, private folder among the temporary files, which is removed with all that is in it.
class ScratchFolder {
public:
    /// Throws WriteError if it cannot be made.
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

} // namespace leadline
