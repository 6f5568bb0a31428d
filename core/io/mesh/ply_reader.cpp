#include "core/io/byte_reader.h"
#include "core/io/mesh/mesh_reading.h"
#include "core/io/text/text_number.h"
#include "core/io/text/text_table.h"

#include <fmt/format.h>

#include <utility>

namespace leadline {

namespace {

/// Each type has an old name and a new one.
constexpr std::array<std::string_view, 16> ply_types{"char",   "int8",    "uchar",  "uint8",  "short", "int16",
                                                     "ushort", "uint16",  "int",    "int32",  "uint",  "uint32",
                                                     "float",  "float32", "double", "float64"};

struct PlyProperty {
    std::string_view name;
    std::size_t type;
    std::optional<std::size_t> count_type; ///< of a list
};

struct PlyElement {
    std::string_view name;
    std::size_t count;
    std::vector<PlyProperty> properties{};
};

void require_ply(bool holds, std::string_view fault)
{
    if (!holds)
        throw ReadError(fmt::format("The PLY file is truncated or damaged: {}.", fault));
}

std::size_t ply_type(std::string_view name)
{
    const auto* found = std::ranges::find(ply_types, name);
    require_ply(found != ply_types.end(), "a type is unknown");
    return static_cast<std::size_t>(found - ply_types.begin()) / 2;
}

class PlyValues {
public:
    PlyValues(std::string_view body, std::string_view format)
        : body_(body), ascii_(format == "ascii"),
          reader_(body, format == "binary_big_endian" ? std::endian::big : std::endian::little)
    {
        require_ply(ascii_ || format == "binary_big_endian" || format == "binary_little_endian",
                    "its format is unknown");
    }

    double next(std::size_t type)
    {
        if (ascii_)
            return next_word();
        switch (type) {
        case 0:
            return take<std::int8_t>();
        case 1:
            return take<std::uint8_t>();
        case 2:
            return take<std::int16_t>();
        case 3:
            return take<std::uint16_t>();
        case 4:
            return take<std::int32_t>();
        case 5:
            return take<std::uint32_t>();
        case 6:
            return take<float>();
        default:
            return take<double>();
        }
    }

    std::vector<double> next_list(const PlyProperty& property, std::size_t count_type)
    {
        const double count = next(count_type);
        require_ply(count >= 0 && count <= double(body_.size() - at_), "a list is too long");
        std::vector<double> values(static_cast<std::size_t>(count));
        for (double& value : values)
            value = next(property.type);
        return values;
    }

private:
    template <class T>
    double take()
    {
        return double(reader_.at<T>(std::exchange(at_, at_ + sizeof(T))));
    }

    double next_word()
    {
        const std::size_t start = std::min(body_.size(), body_.find_first_not_of(" \t\r\n", at_));
        at_ = std::min(body_.size(), body_.find_first_of(" \t\r\n", start));
        const auto number = parse_number(body_.substr(start, at_ - start), '.');
        require_ply(number.has_value(), "a number is missing");
        return number.value_or(0);
    }

    std::string_view body_;
    bool ascii_;
    ByteReader reader_;
    std::size_t at_ = 0;
};

void read_element(const PlyElement& element, PlyValues& values, MeshCollector& mesh)
{
    constexpr std::array<std::string_view, 3> axes{"x", "y", "z"};
    for (const std::string_view axis : axes)
        require_ply(element.name != "vertex" || std::ranges::count(element.properties, axis, &PlyProperty::name) == 1,
                    "its vertices lack x, y or z");
    for (std::size_t i = 0; i < element.count && !element.properties.empty(); ++i) {
        std::array<double, 4> coordinates{};
        for (const PlyProperty& property : element.properties) {
            if (!property.count_type)
                coordinates[static_cast<std::size_t>(std::ranges::find(axes, property.name) - axes.begin())] =
                    values.next(property.type);
            else if (std::vector<double> list = values.next_list(property, *property.count_type);
                     element.name == "face" && property.name.starts_with("vertex_ind"))
                mesh.add_face(std::move(list));
        }
        if (element.name == "vertex")
            mesh.add_vertex(double(i), {coordinates[0], coordinates[1]}, coordinates[2]);
    }
}

} // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): all parsers of meshes share one signature
RawSource parse_ply(std::string bytes, const ReadOptions& options)
{
    const std::string_view all = bytes;
    require_ply(all.starts_with("ply"), "it does not start as one");
    std::vector<PlyElement> elements;
    std::string_view format;
    std::vector<std::string_view> words;
    LineReader lines(all);
    for (;;) {
        require_ply(lines.next(), "its header has no end");
        split_fields(lines.line(), " \t", words);
        if (words[0] == "end_header")
            break;
        if (words[0] == "format" && words.size() > 1)
            format = words[1];
        if (words[0] == "element") {
            const double count = numbers_among(words, 2, 1)[0];
            require_ply(count >= 0 && count <= double(all.size()), "it has no room for its elements");
            elements.push_back({words[1], static_cast<std::size_t>(count)});
        } else if (words[0] == "property") {
            require_ply(!elements.empty() && (words.size() == 3 || words.size() == 5), "a property is out of place");
            elements.back().properties.push_back(
                {words.back(), ply_type(words[words.size() - 2]),
                 words.size() == 5 ? std::optional(ply_type(words[2])) : std::nullopt});
        }
    }
    PlyValues values(all.substr(all.size() - lines.bytes_left()), format);
    MeshCollector mesh;
    for (const PlyElement& element : elements)
        read_element(element, values, mesh);
    mesh.turn_upright(options);
    RawSource raw = mesh.finish();
    raw.crs = crs_in_remark(all.substr(0, std::min<std::size_t>(300, all.size() - lines.bytes_left())));
    return raw;
}

} // namespace leadline
