#include "core/io/archive/zip_file.h"

#include "core/base/text.h"
#include "core/io/byte_reader.h"
#include "core/io/gdal_support.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"

#include <fmt/core.h>

#include <ostream>

namespace leadline {

bool starts_as_zip(std::string_view head)
{
    return head.starts_with("PK\x03\x04");
}

ZipFile::ZipFile(const std::filesystem::path& path)
    : root_("/vsizip/{" + std::filesystem::absolute(path).string() + '}')
{
    constexpr std::size_t flags_at = 6;
    if (const std::string head = read_bytes(path, 0, 8);
        starts_as_zip(head) && (ByteReader(head).at<std::uint16_t>(flags_at) & 1U) != 0)
        throw ReadError("The archive is locked with a password. Unpack it first.");
    const GdalScope quiet;
    list("", 0);
    if (members_.empty())
        throw ReadError("The archive is empty, truncated or damaged.");
    std::ranges::sort(members_, {}, &Member::name);
    if (unpacked_size() > double(largest_whole_file()))
        throw ReadError(fmt::format("It unpacks to more than {:.1f} GB. Unpack it first, and work in tiles.",
                                    double(largest_whole_file()) / 1e9));
}

void ZipFile::list(const std::string& folder, int depth)
{
    // GDAL searches the whole list for each name.
    constexpr std::size_t most_entries = 10'000;
    constexpr int deepest_folder = 32;
    const CPLStringList names(VSIReadDirEx((root_ + '/' + folder).c_str(), most_entries + 1));
    entries_ += static_cast<std::size_t>(names.size());
    if (entries_ > most_entries || depth > deepest_folder)
        throw ReadError(fmt::format("It holds more than {}, or folders more than {} deep. Unpack it first.",
                                    counted(most_entries, "file"), deepest_folder));
    for (int i = 0; i < names.size(); ++i) {
        // This leaves out ".." too.
        const std::string_view name = names[i];
        if (name.empty() || name.starts_with('.') || name == "__MACOSX")
            continue;
        Member member{folder + names[i], 0};
        VSIStatBufL status{};
        if (VSIStatL(gdal_name(member).c_str(), &status) != 0)
            throw ReadError(fmt::format("The archive is damaged: {} cannot be found in it.", valid_utf8(member.name)));
        member.size = static_cast<std::size_t>(status.st_size);
        if (VSI_ISDIR(status.st_mode))
            list(member.name + '/', depth + 1);
        else
            members_.push_back(std::move(member));
    }
}

double ZipFile::unpacked_size() const
{
    double size = 0;
    for (const Member& member : members_)
        size += double(member.size);
    return size;
}

void ZipFile::unpack(const Member& member, std::ostream& out, Progress& progress) const
{
    const GdalScope gdal;
    const std::string failure = fmt::format(
        "Its file {} is damaged, or packed in a way that only other programs unpack", valid_utf8(member.name));
    const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(VSIFOpenL(gdal_name(member).c_str(), "rb"), VSIFCloseL);
    gdal.check(file != nullptr, failure);
    // Asking for more than is left makes GDAL reach the end, where it compares the checksum.
    std::string chunk(std::min(member.size + 1, std::size_t{1} << 20U), 0);
    std::size_t done = 0;
    for (std::size_t count = chunk.size(); count == chunk.size() && done <= member.size; done += count) {
        progress.report("Unpacking", double(done) / double(member.size + 1));
        count = VSIFReadL(chunk.data(), 1, chunk.size(), file.get());
        out.write(chunk.data(), static_cast<std::streamsize>(count));
    }
    gdal.check(done == member.size, failure);
}

} // namespace leadline
