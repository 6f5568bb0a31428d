#include "core/io/chart/chart_file.h"
#include "core/io/chart/dxf_file.h"
#include "core/io/chart/qgis_styles.h"
#include "core/io/chart/s57_writer.h"
#include "core/io/vector/vector_writer.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/core.h>

#include <map>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// An unsafe chart says so on every feature, in the S-57 attribute for remarks.
VectorWriter::Layer add_layer(VectorWriter& writer, const Chart& chart, const char* name, OGRwkbGeometryType type,
                              const std::vector<const char*>& fields)
{
    return writer.add_layer(name, type, fields, chart.warning.empty() ? nullptr : "INFORM", chart.warning);
}

void write_contours(const VectorWriter::Layer& layer, const Chart& chart)
{
    for (const Contour& contour : chart.contours) {
        OGRLineString line;
        fill_curve(line, contour.points);
        layer.add(line, {{"VALDCO", contour.level}});
    }
}

void write_areas(const VectorWriter::Layer& layer, const Chart& chart)
{
    for (const DepthArea& area : chart.areas)
        layer.add(to_gdal(area.polygon), {{"DRVAL1", area.least}, {"DRVAL2", area.greatest}});
}

void write_soundings(const VectorWriter::Layer& layer, const Chart& chart)
{
    for (const auto& [position, depth] : chart.soundings)
        layer.add(OGRPoint(position.x, position.y), {{"DEPTH", depth}});
}

void write_geopackage(const fs::path& path, const Chart& chart)
{
    VectorWriter writer(path, "GPKG", chart.crs);
    write_areas(add_layer(writer, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"}), chart);
    write_contours(add_layer(writer, chart, "DEPCNT", wkbLineString, {"VALDCO"}), chart);
    if (chart.scale > 0)
        write_soundings(add_layer(writer, chart, "SOUNDG", wkbPoint, {"DEPTH"}), chart);
    writer.add_style("DEPARE", area_style(chart));
    writer.add_style("DEPCNT", contour_style());
    if (chart.scale > 0)
        writer.add_style("SOUNDG", sounding_style());
    writer.close();
}

void write_geojson(const fs::path& path, const Chart& chart)
{
    VectorWriter writer(path, "GeoJSON", chart.crs);
    const auto layer = add_layer(writer, chart, "chart", wkbUnknown, {"VALDCO", "DRVAL1", "DRVAL2", "DEPTH"});
    write_areas(layer, chart);
    write_contours(layer, chart);
    write_soundings(layer, chart);
    writer.close();
}

void write_shapefiles(const fs::path& path, const Chart& chart)
{
    VectorWriter contours(path, "ESRI Shapefile", chart.crs);
    write_contours(add_layer(contours, chart, "DEPCNT", wkbLineString, {"VALDCO"}), chart);
    contours.close();
    VectorWriter areas(shapefile_of("DEPARE", path), "ESRI Shapefile", chart.crs);
    write_areas(add_layer(areas, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"}), chart);
    areas.close();
    if (chart.scale == 0)
        return;
    VectorWriter soundings(shapefile_of("SOUNDG", path), "ESRI Shapefile", chart.crs);
    write_soundings(add_layer(soundings, chart, "SOUNDG", wkbPoint, {"DEPTH"}), chart);
    soundings.close();
}

const std::map<std::string, void (*)(const fs::path&, const Chart&)> chart_writers{{".gpkg", write_geopackage},
                                                                                   {".geojson", write_geojson},
                                                                                   {".shp", write_shapefiles},
                                                                                   {".dxf", write_dxf},
                                                                                   {".000", write_s57}};

} // namespace

bool is_chart_format(const fs::path& path)
{
    return chart_writers.contains(extension_of(path));
}

void write_chart(const fs::path& path, const Chart& chart)
{
    chart_writers.at(extension_of(path))(path, chart);
}

} // namespace leadline
