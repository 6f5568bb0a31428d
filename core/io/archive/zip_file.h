#pragma once

#include "leadline/progress.h"

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

namespace leadline {

bool starts_as_zip(std::string_view head);

/// The files in a ZIP archive.
class ZipFile {
public:
    struct Member {
        std::string name; ///< with its folders
        std::size_t size; ///< unpacked
    };

    /// Throws ReadError if it is damaged or locked, or if it would unpack to more than a file that is read whole may.
    explicit ZipFile(const std::filesystem::path& path);

    /// In the order of their names, without the hidden files that systems add.
    const std::vector<Member>& members() const { return members_; }
    double unpacked_size() const;

    /// The name by which GDAL opens a member where it is.
    std::string gdal_name(const Member& member) const { return root_ + '/' + member.name; }

    /// Throws ReadError unless the member gives just as many bytes as the archive says.
    void unpack(const Member& member, std::ostream& out, Progress& progress) const;

private:
    void list(const std::string& folder, int depth);

    std::string root_;
    std::vector<Member> members_;
    std::size_t entries_ = 0;
};

} // namespace leadline
