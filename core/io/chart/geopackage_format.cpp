#include "core/io/chart/chart_layers.h"
#include "core/io/chart/qgis_styles.h"
#include "core/io/mesh/tin_file.h"
#include "core/io/vector/vector_layers.h"

namespace leadline {
namespace {

void write_geopackage(const Format::Path& path, const Chart& chart)
{
    VectorWriter writer(path, chart.crs, {"DEPARE", "DEPCNT", "SOUNDG", land_layer});
    write_area_layer(writer, chart);
    write_contour_layer(writer, chart);
    if (has_sounding_layer(chart))
        write_sounding_layer(writer, chart);
    writer.add_style("DEPARE", area_style(chart));
    writer.add_style("DEPCNT", contour_style(chart));
    if (has_sounding_layer(chart))
        writer.add_style("SOUNDG", sounding_style(chart.units));
    if (!chart.land.empty()) {
        write_land_layer(writer, chart);
        writer.add_style(land_layer, land_style());
    }
    writer.close();
}

void write_triangle_layer(const Format::Path& path, const Tin& tin)
{
    VectorWriter writer(path, tin.crs, {"TIN"});
    const auto layer = writer.add_layer("TIN", wkbPolygon25D, {"least_depth", "greatest_depth"},
                                        tin.heights.datum.empty() ? nullptr : datum_field, tin.heights.datum);
    for (const auto& [a, b, c] : tin.triangles) {
        OGRLinearRing ring;
        Range depth;
        for (const Index v : {a, b, c, a}) {
            ring.addPoint(tin.vertices[v].x, tin.vertices[v].y, tin.vertices[v].z);
            depth.add(tin.heights.water_level - tin.vertices[v].z);
        }
        OGRPolygon triangle;
        triangle.addRing(&ring);
        layer.add(triangle, {{"least_depth", depth.min}, {"greatest_depth", depth.max}});
    }
    writer.close();
}

} // namespace

Format geopackage_format()
{
    Format format = format_of_layers("GeoPackage", {".gpkg"}, "GPKG");
    format.usual_for = {Content::chart, Content::outlines};
    format.write_chart = write_geopackage;
    format.is_database = true;
    format.write_tin = write_triangle_layer;
    return format;
}

} // namespace leadline
