#include "core/io/points/las_file.h"

#include "core/base/text.h"
#include "core/io/byte_reader.h"
#include "core/io/points/las_crs.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"

#include <fmt/format.h>

#include <bitset>
#include <map>
#include <utility>

namespace leadline {

namespace {

// Offsets and codes are those of the ASPRS LAS specification 1.4, revision 15.

struct LasHeader {
    std::size_t size;
    std::size_t points_start;
    std::size_t record_count;
    std::size_t format;
    std::size_t point_size;
    std::size_t points;
    std::array<double, 3> scale{};
    std::array<double, 3> offset{};
    std::size_t extended_start = 0;
    std::size_t extended_count = 0;
    std::size_t uncounted = 0; ///< points that the header does not count
};

LasHeader read_header(const std::filesystem::path& path)
{
    const std::string bytes = read_bytes(path, 0, 375);
    const ByteReader in(bytes);
    if (in.slice(0, 4) != "LASF")
        throw ReadError("It is no LAS file.");
    const int minor = in.at<std::uint8_t>(25);
    if (in.at<std::uint8_t>(24) != 1 || minor > 4)
        throw ReadError(
            fmt::format("It is LAS {}.{}, and only 1.0 to 1.4 can be read.", in.at<std::uint8_t>(24), minor));
    LasHeader header{in.at<std::uint16_t>(94), in.at<std::uint32_t>(96),  in.at<std::uint32_t>(100),
                     in.at<std::uint8_t>(104), in.at<std::uint16_t>(105), in.at<std::uint32_t>(107)};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        header.scale[axis] = in.at<double>(131 + 8 * axis);
        header.offset[axis] = in.at<double>(155 + 8 * axis);
        if (!(std::abs(header.scale[axis]) > 0 && std::abs(header.scale[axis]) + std::abs(header.offset[axis]) < 1e12))
            throw ReadError("Its header is damaged: the scales make no sense.");
    }
    if (minor == 4) {
        header.extended_start = in.at<std::uint64_t>(235);
        header.extended_count = in.at<std::uint32_t>(243);
        header.points = header.points > 0 ? header.points : in.at<std::uint64_t>(247);
    }
    constexpr std::array<std::size_t, 11> least_sizes{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    if (header.format >= least_sizes.size() || header.point_size < least_sizes[header.format] || header.size < 227 ||
        header.points_start < header.size)
        throw ReadError("Its header is damaged: the point format makes no sense.");
    const std::size_t size = std::filesystem::file_size(path);
    if (header.points_start > size || header.points > (size - header.points_start) / header.point_size)
        throw ReadError(fmt::format("The file is truncated: it has no room for its {}. Get a complete copy.",
                                    counted(header.points, "point")));
    // A writer that was stopped, or that could not go back to the header, leaves the count too low.
    const bool more_follows = header.extended_count > 0 || (minor >= 3 && in.at<std::uint64_t>(227) != 0);
    if (const std::size_t room = size - header.points_start; !more_follows && room % header.point_size == 0)
        header.uncounted = room / header.point_size - header.points;
    if (header.points == 0)
        header.points = std::exchange(header.uncounted, 0);
    return header;
}

/// The records about the CRS, by their ids. Some programs count more records than they write.
std::map<int, std::string> projection_records(const std::filesystem::path& path, const LasHeader& header)
{
    std::map<int, std::string> records;
    for (const bool extended : {false, true}) {
        const std::size_t head_size = extended ? 60 : 54;
        const std::size_t end = extended ? std::filesystem::file_size(path) : header.points_start;
        const std::size_t count = std::min<std::size_t>(extended ? header.extended_count : header.record_count, 1000);
        std::size_t at = extended ? header.extended_start : header.size;
        for (std::size_t i = 0; i < count && at < end && end - at >= head_size; ++i) {
            const std::string head = read_bytes(path, at, head_size);
            const std::size_t size =
                extended ? ByteReader(head).at<std::uint64_t>(20) : ByteReader(head).at<std::uint16_t>(20);
            if (head.substr(2).starts_with("LASF_Projection") && size < 100'000)
                records[ByteReader(head).at<std::uint16_t>(18)] = read_bytes(path, at + head_size, size);
            at += head_size + std::min(size, end);
        }
    }
    return records;
}

using ClassCounts = std::array<std::size_t, 256>;

std::bitset<256> class_set(std::initializer_list<std::size_t> classes)
{
    std::bitset<256> set;
    for (const std::size_t kind : classes)
        set.set(kind);
    return set;
}

const std::bitset<256> noise_classes = class_set({7, 18});
/// Of bathymetric lidar: the water's surface, as seen and as derived, and where a pulse found no bottom.
const std::bitset<256> water_classes = class_set({41, 42, 45});
/// Plants, buildings, water, wires, towers, bridges and what hangs overhead.
const std::bitset<256> cover_classes = class_set({3, 4, 5, 6, 9, 13, 14, 15, 16, 17, 19});
constexpr std::size_t bottom_class = 40;

/// Such as "2 (276), 40 (1,000)"; empty if the file has none of them.
std::string classes_among(const ClassCounts& counts, const std::bitset<256>& among)
{
    std::vector<std::string> found;
    for (std::size_t kind = 0; kind < counts.size(); ++kind)
        if (counts[kind] > 0 && among[kind])
            found.push_back(fmt::format("{} ({})", kind, with_commas(counts[kind])));
    return fmt::format("{}", fmt::join(found, ", "));
}

void doubt_default_classes(Source& source, const ClassCounts& counts)
{
    if (const std::string water = classes_among(counts, water_classes); !water.empty())
        source.doubt(Doubt::Kind::classes,
                     fmt::format("The classes {} are left out, as the water's surface or as pulses that found no "
                                 "bottom. A shoal that was classed so is missing.",
                                 water),
                     "Choose the classes with --classes.");
    // Where the bottom has been picked out, what is left unclassified is mostly in the water above it.
    const std::bitset<256> suspect = counts[bottom_class] > 0 ? cover_classes | class_set({0, 1}) : cover_classes;
    if (const std::string cover = classes_among(counts, suspect); !cover.empty())
        source.doubt(
            Doubt::Kind::classes,
            fmt::format("The classes {} are read as soundings, but they are not classed as ground or bottom.", cover),
            "Choose the classes with --classes, such as 2,40.");
}

std::bitset<256> wanted_classes(const std::string& given)
{
    std::vector<std::string_view> fields;
    split_fields(given, ", ", fields);
    std::bitset<256> wanted;
    for (const std::string_view field : fields) {
        const double number = parse_number(field, '.').value_or(-1);
        if (!(number >= 0 && number <= 255) || number != std::floor(number))
            throw OptionNeeded("classes", "--classes takes numbers from 0 to 255, such as 2,40.");
        wanted.set(static_cast<std::size_t>(number));
    }
    return fields.empty() ? ~(noise_classes | water_classes) : wanted;
}

/// Keeps each point's GPS time, and its source id, which names its line. Programs write 0 for what they do not know, so
/// a column starts only at the first point that has a value.
class TimeAndLine {
public:
    explicit TimeAndLine(const LasHeader& header)
        : line_at_(header.format < 6 ? 18 : 20), time_at_(line_at_ + 2),
          has_time_(header.format != 0 && header.format != 2 && header.point_size >= time_at_ + sizeof(double))
    {
    }

    /// Call before the point's depth is added.
    void read(const ByteReader& in, std::size_t at, Source& source)
    {
        if (const double time = has_time_ ? in.at<double>(at + time_at_) : 0; time != 0 || !source.time.empty()) {
            source.time.resize(source.depth.size(), no_value);
            source.time.push_back(time);
        }
        if (const auto id = in.at<std::uint16_t>(at + line_at_); id != 0 || !source.line.empty()) {
            const auto [known, is_new] = places_.try_emplace(id, Index(source.line_names.size()));
            if (is_new)
                source.line_names.push_back(std::to_string(id));
            source.line.resize(source.depth.size(), no_index);
            source.line.push_back(known->second);
        }
    }

private:
    std::size_t line_at_;
    std::size_t time_at_;
    bool has_time_;
    std::map<std::uint16_t, Index> places_;
};

} // namespace

Bulk las_bulk(const std::filesystem::path& path)
{
    const std::size_t points = read_header(path).points;
    return {double(points), points / 500 + 1};
}

RawSource read_las(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                   const Portion& portion)
{
    const LasHeader header = read_header(path);
    const std::bitset<256> wanted = wanted_classes(options.classes);
    RawSource raw;
    raw.sign_by_name = Sign::elevation;
    note_las_crs(raw, projection_records(path, header), options);
    raw.axes = header.scale[0] < 1e-5 ? RawSource::Axes::unnamed : raw.axes;
    Source& source = raw.source;
    TimeAndLine time_and_line(header);
    ClassCounts counts{};
    const std::size_t end = portion.end(header.points);
    require_memory(24 * double(end - portion.begin(header.points)), "Its points");
    for (std::size_t first = portion.begin(header.points), count = 0; first < end; first += count) {
        progress.report("Reading", double(first) / double(end));
        count = std::min(end - first, (std::size_t{1} << 22U) / header.point_size);
        const std::string bytes =
            read_bytes(path, header.points_start + first * header.point_size, count * header.point_size);
        const ByteReader in(bytes);
        for (std::size_t at = 0; at < bytes.size(); at += header.point_size) {
            const auto flags = in.at<std::uint8_t>(at + 15);
            const std::size_t kind = header.format < 6 ? flags & 31U : in.at<std::uint8_t>(at + 16);
            if ((flags & (header.format < 6 ? 128U : 4U)) != 0) {
                ++source.skipped_rows;
                continue;
            }
            ++counts[kind];
            if (!wanted[kind])
                continue;
            const auto value = [&](std::size_t axis) {
                return in.at<std::int32_t>(at + 4 * axis) * header.scale[axis] + header.offset[axis];
            };
            source.rows.note(source.depth.size(), first + at / header.point_size + 1);
            time_and_line.read(in, at, source);
            source.positions.push_back({value(0), value(1)});
            source.depth.push_back(value(2));
        }
    }

    if (header.points == 0)
        throw ReadError("It holds no points.");
    if (source.depth.empty() && portion.count == 1)
        throw OptionNeeded("classes",
                           fmt::format("It has no points to read. Its classes are: {}. Choose with --classes.",
                                       classes_among(counts, ~wanted)));
    source.assumptions.push_back("LAS classes: " + classes_among(counts, wanted));
    if (const std::string others = classes_among(counts, options.classes.empty() ? noise_classes : ~wanted);
        !others.empty() && portion.count == 1)
        source.warnings.push_back(fmt::format("left out the classes {}; --classes chooses", others));
    if (options.classes.empty())
        doubt_default_classes(source, counts);
    if (header.uncounted > 0)
        source.doubt(Doubt::Kind::rows,
                     fmt::format("The {} that its header counts are read, but the file has room for {} more.",
                                 counted(header.points, "point"), with_commas(header.uncounted)),
                     "Mend the header, for instance with lasinfo -repair, or give --accept rows.");
    if (source.skipped_rows > 0)
        source.warnings.push_back("skipped " + counted(source.skipped_rows, "withheld point"));
    return raw;
}

} // namespace leadline
