#include "core/io/grid/layer_names.h"

#include "core/base/text.h"
#include "core/io/vertical.h"
#include "core/survey/vertical_datum.h"

#include <fmt/format.h>

namespace leadline {
namespace {

bool has_part(std::string_view name, std::initializer_list<std::string_view> parts)
{
    const std::string lower = lower_case(name);
    return std::ranges::any_of(parts, [&](std::string_view part) { return lower.find(part) != std::string::npos; });
}

/// As in "Depth (ft)" or "metres below LAT"; empty if there is none.
std::string unit_among_words(std::string_view text)
{
    for (const std::string& word : words_of_name(text))
        if (metres_per(word))
            return word;
    return {};
}

/// A number before the unit is the size of the cells, as in "depth_5m".
std::string unit_ending_name(std::string_view name)
{
    const std::size_t start = name.find_last_of(" _([");
    if (start == std::string_view::npos || name.find_first_of("0123456789") != std::string_view::npos)
        return {};
    return unit_among_words(name.substr(start));
}

void note_layer_sign(RawSource& raw, std::string_view name, const AttributeText& attribute, const ReadOptions& options)
{
    const std::string positive = lower_case(trimmed(attribute("positive")));
    const Sign standard = sign_of_standard_name(attribute("standard_name"));
    raw.sign_by_format = standard;
    if (positive == "up" || positive == "down")
        raw.sign_by_format = positive == "up" ? Sign::elevation : Sign::depth;
    if (standard != Sign::unknown && standard != raw.sign_by_format && options.z.empty())
        raw.source.doubt(Doubt::Kind::sign,
                         fmt::format("Its values are read as positive {}, as it states, but their standard name, {}, "
                                     "means the opposite.",
                                     positive, attribute("standard_name")),
                         "Say which they are with --z depth or --z elevation.");
    raw.sign_by_name = sign_named(name);
    if (raw.sign_by_name == Sign::unknown)
        raw.sign_by_name = sign_named(attribute("long_name"));
}

} // namespace

std::vector<std::string> words_of_name(std::string_view name)
{
    std::vector<std::string> words(1);
    for (const char c : lower_case(name)) {
        if (c >= 'a' && c <= 'z')
            words.back() += c;
        else if (!words.back().empty())
            words.emplace_back();
    }
    std::erase(words, "");
    return words;
}

bool has_word(std::string_view name, std::initializer_list<std::string_view> words)
{
    return std::ranges::any_of(words_of_name(name),
                               [&](const std::string& word) { return std::ranges::count(words, word) > 0; });
}

LayerKind layer_kind(std::string_view name)
{
    if (has_part(name, {"uncert", "standard_error"}) || has_word(name, {"tvu", "tpu"}))
        return LayerKind::uncertainty;
    if (has_part(name, {"coherence"}))
        return LayerKind::coherence;
    if (has_part(name, {"deviation", "density", "contributor", "backscatter", "intensity", "hillshade", "sea_surface_h",
                        "sea surface h", "water_surface", "water surface", "waterlevel", "water_level", "water level",
                        "mixed_layer", "thickness", "number_of", "number of"}) ||
        has_word(name, {"std", "stdev", "stddev", "sd", "sigma", "error", "count", "flag", "flags", "mask", "quality",
                        "source", "slope", "wave", "tide", "zeta", "ssh"}))
        return LayerKind::other;
    if (sign_named(name) != Sign::unknown || has_part(name, {"bathy", "topo", "seabed", "bedlevel", "floor"}) ||
        has_word(name, {"z", "bed", "bottom", "dem", "dtm"}))
        return LayerKind::bed;
    return LayerKind::unknown;
}

bool named_as_95(std::string_view name)
{
    return has_word(name, {"tvu", "tpu"}) || has_part(name, {"95"});
}

Sign sign_of_standard_name(std::string_view name)
{
    // A modifier after a space makes it a count, an error or a flag.
    name = trimmed(name);
    if (name.find(' ') != std::string_view::npos)
        return Sign::unknown;
    if (name == "depth" || name.starts_with("sea_floor_depth") || name.starts_with("depth_below"))
        return Sign::depth;
    if (name == "altitude" || name == "height" || name == "surface_altitude" || name == "bedrock_altitude" ||
        name.starts_with("height_above"))
        return Sign::elevation;
    return Sign::unknown;
}

void note_layer(RawSource& raw, std::string_view name, const AttributeText& attribute, const ReadOptions& options)
{
    note_layer_sign(raw, name, attribute, options);
    raw.unit = trimmed(attribute("units"));
    if (!metres_per(raw.unit) && has_word(raw.unit, {"above", "below", "relative"}) &&
        !unit_among_words(raw.unit).empty())
        raw.unit = unit_among_words(raw.unit);
    for (const std::string& text : {std::string(name), attribute("long_name")})
        if (raw.unit.empty())
            raw.unit = unit_ending_name(text);

    std::string& datum = raw.source.datum;
    if (datum.empty())
        datum = usual_datum_name(attribute("vertical_datum"));
    if (datum.empty() && attribute("standard_name").ends_with("mean_sea_level"))
        datum = "MSL";
    if (datum.empty() && attribute("standard_name").ends_with("reference_ellipsoid"))
        datum = "ellipsoid";
}

RawSource::Axes axes_by_cell_size(const Grid& grid)
{
    constexpr double finer_than_any_sonar = 0.03;
    constexpr double coarsest_in_degrees = 0.4; // the diagonal of a quarter of a degree, rounded up
    if (grid.cell_diagonal() < finer_than_any_sonar)
        return RawSource::Axes::unnamed;
    return grid.cell_diagonal() < coarsest_in_degrees ? RawSource::Axes::x_and_y
                                                      : RawSource::Axes::easting_and_northing;
}

void doubt_missing_position(Source& source, const ReadOptions& options)
{
    if (options.crs != "local")
        source.doubt(Doubt::Kind::position, "It states no position, so its cells count as metres from 0, 0.",
                     "Give it one, for instance with gdal_translate -a_ullr, or confirm that with --crs local.");
}

} // namespace leadline
