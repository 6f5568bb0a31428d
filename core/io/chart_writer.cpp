#include "core/io/chart_file.h"

#include "core/base/error.h"
#include "core/io/dxf_file.h"
#include "core/io/files.h"
#include "core/io/vector_writer.h"

#include <fmt/core.h>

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

void write_geopackage(const fs::path& path, const Chart& chart)
{
    VectorWriter writer(path, "GPKG", chart.crs);
    write_areas(add_layer(writer, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"}), chart);
    write_contours(add_layer(writer, chart, "DEPCNT", wkbLineString, {"VALDCO"}), chart);
    writer.close();
}

void write_geojson(const fs::path& path, const Chart& chart)
{
    VectorWriter writer(path, "GeoJSON", chart.crs);
    const auto layer = add_layer(writer, chart, "chart", wkbUnknown, {"VALDCO", "DRVAL1", "DRVAL2"});
    write_areas(layer, chart);
    write_contours(layer, chart);
    writer.close();
}

void write_shapefiles(const fs::path& path, const Chart& chart)
{
    VectorWriter contours(path, "ESRI Shapefile", chart.crs);
    write_contours(add_layer(contours, chart, "DEPCNT", wkbLineString, {"VALDCO"}), chart);
    contours.close();
    VectorWriter areas(shapefile_of_areas(path), "ESRI Shapefile", chart.crs);
    write_areas(add_layer(areas, chart, "DEPARE", wkbPolygon, {"DRVAL1", "DRVAL2"}), chart);
    areas.close();
}

using Writer = void (*)(const fs::path&, const Chart&);

Writer writer_for(const fs::path& path)
{
    const std::string extension = extension_of(path);
    if (extension == ".gpkg")
        return write_geopackage;
    if (extension == ".geojson")
        return write_geojson;
    if (extension == ".shp")
        return write_shapefiles;
    if (extension == ".dxf")
        return write_dxf;
    throw InputError(fmt::format("{}: A chart's extension must be .gpkg, .geojson, .shp or .dxf.", path.string()));
}

} // namespace

void require_chart_format(const fs::path& path)
{
    writer_for(path);
}

void write_chart(const fs::path& path, const Chart& chart)
{
    writer_for(path)(path, chart);
}

} // namespace leadline
