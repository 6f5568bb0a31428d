#include "core/io/format.h"
#include "core/io/points/las_file.h"

namespace leadline {
namespace {

/// LASzip sets one of the two top bits of the header's point format.
bool is_compressed_las(const Format& /*format*/, const FileHead& head)
{
    constexpr std::size_t point_format = 104;
    return head.bytes.starts_with("LASF") && head.bytes.size() > point_format &&
           static_cast<std::uint8_t>(head.bytes[point_format]) >= 64;
}

/// A damaged file of either ending is for the LAS reader to complain of.
bool is_las(const Format& format, const FileHead& head)
{
    return head.bytes.starts_with("LASF") || format.has_ending(head.ending) || head.ending == ".laz";
}

} // namespace

std::vector<Format> las_formats()
{
    return {
        {.title = "LAZ",
         .endings = {".laz"},
         .precedence = Precedence::signature,
         .recognise = is_compressed_las,
         .refusal = "It is compressed LAZ. Unpack it to LAS first, with laszip or with: pdal translate IN.laz OUT.las"},
        {.title = "LAS",
         .endings = {".las"},
         .precedence = Precedence::signature,
         .recognise = is_las,
         .read_soundings = read_las,
         .bulk = [](const Format::Path& path, const ReadOptions&) { return las_bulk(path); }}};
}

} // namespace leadline
