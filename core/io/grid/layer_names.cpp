#include "core/io/grid/layer_names.h"

#include "core/base/text.h"
#include "core/io/text/column_names.h"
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

bool has_word(std::string_view name, std::initializer_list<const char*> words)
{
    return has_any(words_of(name), words);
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
    if (ColumnName(name).is_vertical() || sign_named(name) != Sign::unknown ||
        has_part(name, {"bathy", "topo", "seabed", "bedlevel", "floor"}) ||
        has_word(name, {"z", "bed", "bottom", "dem", "dtm"}))
        return LayerKind::bed;
    return LayerKind::unknown;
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
    if (has_word(raw.unit, {"above", "below", "relative"}) && !leading_unit(raw.unit).empty())
        raw.unit = leading_unit(raw.unit);
    // After a number, a unit is that of the cells, as in "depth_5m".
    for (const std::string& text : {std::string(name), attribute("long_name")})
        if (raw.unit.empty() && text.find_first_of("0123456789") == std::string::npos)
            raw.unit = ColumnName(text).unit;
    for (const char* key : {"unit", "vertical_units", "vertical_unit", "z_units", "z_unit"})
        if (raw.unit.empty())
            raw.unit = leading_unit(attribute(key));
    for (const char* key : {"TIFFTAG_IMAGEDESCRIPTION", "description", "comment"}) {
        if (raw.unit_hint.empty()) {
            raw.unit_hint = depth_unit_in(attribute(key));
            raw.unit_hint_in = "its description";
        }
    }

    std::string& datum = raw.source.datum;
    if (datum.empty())
        datum = usual_datum_name(attribute("vertical_datum"));
    if (datum.empty())
        datum = ColumnName(name).datum;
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
