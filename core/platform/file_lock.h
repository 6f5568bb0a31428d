#pragma once

#include <filesystem>

namespace leadline {

/// Keeps other processes from a file for as long as it lives. The system frees it if the process dies.
class FileLock {
public:
    /// Makes the file if it is not there.
    explicit FileLock(const std::filesystem::path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    /// False if another has it. On a file system without locks it is always true.
    bool held() const { return held_; }

private:
    int descriptor_;
    bool held_;
};

} // namespace leadline
