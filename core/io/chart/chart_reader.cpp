#include "core/chart/chart.h"
#include "core/io/gdal_support.h"
#include "core/io/vector/vector_layers.h"

#include <ogrsf_frmts.h>

namespace leadline {
namespace {

/// The first of the named fields that the layer has, in any case; -1 if it has none.
int find_field(OGRLayer& layer, std::initializer_list<const char*> names)
{
    for (const char* name : names)
        if (const int field = layer.GetLayerDefn()->GetFieldIndex(name); field >= 0)
            return field;
    return -1;
}

void read_layer(OGRLayer& layer, Chart& chart)
{
    // S-57's names, then those of gdal_contour, QGIS, ArcGIS and GRASS.
    const int level = find_field(layer, {"VALDCO", "depth", "elev", "elevation", "contour", "level", "height", "z"});
    const int least = find_field(layer, {"DRVAL1", "amin", "min", "elev_min", "depth_min", "ContourMin", "min_depth"});
    const int greatest =
        find_field(layer, {"DRVAL2", "amax", "max", "elev_max", "depth_max", "ContourMax", "max_depth"});
    for (const auto& feature : layer) {
        const auto has = [&](int field) { return field >= 0 && feature->IsFieldSetAndNotNull(field); };
        std::vector<Line> lines;
        std::vector<Polygon> polygons;
        collect_parts(feature->GetGeometryRef(), lines, polygons);
        if ((lines.empty() || !has(level)) && (polygons.empty() || !has(least)))
            continue;
        if (!chart.crs.known() && chart.contours.empty() && chart.areas.empty())
            chart.crs = Crs(layer.GetSpatialRef());
        if (has(level))
            for (Line& line : lines)
                chart.contours.push_back({feature->GetFieldAsDouble(level), std::move(line)});
        if (has(least))
            for (Polygon& polygon : polygons)
                chart.areas.push_back({feature->GetFieldAsDouble(least),
                                       has(greatest) ? feature->GetFieldAsDouble(greatest) : no_value,
                                       std::move(polygon)});
    }
}

} // namespace

Chart read_chart_layers(const std::filesystem::path& path)
{
    Chart chart;
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    const auto is_s57_layer = [](OGRLayer* layer) {
        return EQUAL(layer->GetName(), "DEPARE") || EQUAL(layer->GetName(), "DEPCNT") ||
               EQUAL(layer->GetName(), "DRGARE");
    };
    bool has_s57_layers = false;
    for (OGRLayer* layer : dataset->GetLayers())
        has_s57_layers = has_s57_layers || is_s57_layer(layer);
    for (OGRLayer* layer : dataset->GetLayers())
        if (!has_s57_layers || is_s57_layer(layer))
            read_layer(*layer, chart);
    gdal.check(true, "It is truncated or damaged");
    return chart;
}

} // namespace leadline
