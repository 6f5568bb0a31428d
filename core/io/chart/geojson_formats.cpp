#include "core/chart/chart.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <ostream>
#include <utility>

// GDAL reads GeoJSON, but does not write it here: it drops the last digits of a number with a run of zeros or nines,
// and that can tangle lines that were sound.

namespace leadline {
namespace {

std::string position_text(Point p)
{
    return fmt::format(FMT_COMPILE("[{},{}]"), p.x, p.y);
}

std::string line_text(const Line& line)
{
    std::string text;
    for (const Point p : line)
        text.append(text.empty() ? "" : ",").append(position_text(p));
    return '[' + text + ']';
}

std::string polygon_text(const Polygon& polygon)
{
    std::string text;
    for (const Line& ring : polygon.rings)
        text.append(text.empty() ? "" : ",").append(line_text(ring));
    return '[' + text + ']';
}

/// As the specification of 2008 has it, which GIS programs still follow. Only an EPSG code can be given.
std::string crs_member(const Crs& crs)
{
    constexpr std::string_view authority = "EPSG:";
    if (!crs.label().starts_with(authority))
        return {};
    const std::string code = crs.label().substr(authority.size());
    const std::string name = code == "4326" ? "OGC:1.3:CRS84" : "EPSG::" + code;
    return R"("crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:)" + name + "\"}},\n";
}

void write_geojson(const Format::Path& path, const Chart& chart)
{
    write_file(path, [&](std::ostream& out) {
        out << "{\n\"type\": \"FeatureCollection\",\n\"name\": \"chart\",\n"
            << crs_member(chart.crs) << "\"features\": [";
        const char* separator = "\n";
        const auto add = [&](nlohmann::ordered_json properties, const char* type, const std::string& coordinates) {
            if (!chart.warning.empty())
                properties["INFORM"] = chart.warning;
            out << std::exchange(separator, ",\n") << R"({"type": "Feature", "properties": )" << properties.dump()
                << R"(, "geometry": {"type": ")" << type << R"(", "coordinates": )" << coordinates << "}}";
        };
        for (const DepthArea& area : chart.areas)
            add({{"DRVAL1", area.least}, {"DRVAL2", area.greatest}}, "Polygon", polygon_text(area.polygon));
        for (const Contour& contour : chart.contours)
            add({{"VALDCO", contour.level}}, "LineString", line_text(contour.points));
        for (const PrintedSounding& sounding : chart.soundings)
            add({{"DEPTH", sounding.depth}}, "Point", position_text(sounding.position));
        out << "\n]\n}\n";
    });
}

} // namespace

std::vector<Format> geojson_formats()
{
    Format geojson = format_of_layers("GeoJSON", {".geojson"}, "GeoJSON");
    geojson.write_chart = write_geojson;
    // Recipes have this ending too, so no chart is written with it.
    return {geojson, format_of_layers("GeoJSON as plain JSON", {".json"}, "GeoJSON")};
}

} // namespace leadline
