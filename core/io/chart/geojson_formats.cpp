#include "core/base/text.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"
#include "core/survey/crs_facts.h"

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

/// As the specification of 2008 has it, which GIS programs still follow. They take WKT for a name too.
std::string crs_member(const Crs& crs)
{
    if (!crs.known())
        return {};
    std::string name = crs.wkt();
    if (const std::string code = epsg_code_of(crs); !code.empty())
        name = code == "4326" ? "urn:ogc:def:crs:OGC:1.3:CRS84" : "urn:ogc:def:crs:EPSG::" + code;
    return R"("crs": {"type": "name", "properties": {"name": )" + nlohmann::json(valid_utf8(name)).dump() + "}},\n";
}

void write_geojson(const Format::Path& path, const Chart& chart)
{
    write_file(path, [&](std::ostream& out) {
        out << "{\n\"type\": \"FeatureCollection\",\n\"name\": \"chart\",\n"
            << crs_member(chart.crs) << "\"features\": [";
        const VectorWriter::Notes notes = notes_on_features(chart);
        const char* separator = "\n";
        const auto add = [&](nlohmann::ordered_json properties, const char* type, const std::string& coordinates,
                             const VectorWriter::Notes& labels) {
            for (const VectorWriter::Notes* some : {&labels, &notes})
                for (const auto& [field, text] : *some)
                    properties[field] = text;
            out << std::exchange(separator, ",\n") << R"({"type": "Feature", "properties": )" << properties.dump()
                << R"(, "geometry": {"type": ")" << type << R"(", "coordinates": )" << coordinates << "}}";
        };
        for (const DepthArea& area : chart.areas)
            add({{"DRVAL1", area.least}, {"DRVAL2", area.greatest}}, "Polygon", polygon_text(area.polygon),
                labels_of(area, chart.units));
        for (const Contour& contour : chart.contours)
            add({{"VALDCO", contour.level}}, "LineString", line_text(contour.points), labels_of(contour, chart));
        for (const PrintedSounding& sounding : chart.soundings)
            add({{"DEPTH", sounding.depth}}, "Point", position_text(sounding.position),
                labels_of(sounding, chart.units));
        for (const Polygon& polygon : chart.land)
            add({{layer_field, land_layer}}, "Polygon", polygon_text(polygon), {});
        out << "\n]\n}\n";
    });
}

} // namespace

std::vector<Format> geojson_formats()
{
    Format geojson = format_of_layers("GeoJSON", {".geojson"}, "GeoJSON");
    geojson.write_chart = write_geojson;
    geojson.degrees_by_default = true;
    // Recipes have this ending too, so no chart is written with it.
    return {geojson, format_of_layers("GeoJSON as plain JSON", {".json"}, "GeoJSON")};
}

} // namespace leadline
