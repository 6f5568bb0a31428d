#pragma once

#include "core/io/format.h"
#include "core/platform/scratch_folder.h"

namespace leadline {

/// The files of a ZIP archive in a scratch folder, for as long as this lives.
class UnpackedArchive {
public:
    struct File {
        std::string name; ///< in the archive
        std::filesystem::path path;
    };

    UnpackedArchive(const std::filesystem::path& path, Progress& progress);

    /// The files that hold soundings, and are neither paperwork nor parts of another.
    std::vector<File> surveys() const;
    std::vector<File> outlines() const;

    /// Throws ReadError that says why it holds no survey.
    [[noreturn]] void refuse() const;

private:
    ScratchFolder scratch_;
    std::vector<File> files_; ///< but not the parts of others
};

} // namespace leadline
