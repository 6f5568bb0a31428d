#include "core/base/text.h"
#include "core/chart/depth_units.h"
#include "core/io/chart/chart_layers.h"
#include "core/io/text/column_names.h"
#include "core/io/text/text_number.h"
#include "core/io/vector/feature_table.h"
#include "core/io/vector/open_layers.h"
#include "core/io/vector/s57_soundings.h"
#include "core/io/vector/vector_layers.h"
#include "core/io/vertical.h"
#include "leadline/errors.h"

#include <fmt/core.h>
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

/// NaN if it is not set. A label that is text must be a number, since GDAL would take any other for 0.
double label_of(const OGRFeature& feature, int field)
{
    if (field < 0 || !feature.IsFieldSetAndNotNull(field))
        return no_value;
    if (feature.GetFieldDefnRef(field)->GetType() != OFTString)
        return feature.GetFieldAsDouble(field);
    const std::string_view text = feature.GetFieldAsString(field);
    const auto number = parse_number(text, evident_decimal_mark(text) == ',' ? ',' : '.');
    if (!number && !text.empty())
        throw ReadError(
            fmt::format("Its {} \"{:.40}\" is not a number.", feature.GetFieldDefnRef(field)->GetNameRef(), text));
    return number.value_or(no_value);
}

/// What a feature prints counts, where it says so in other units and that is another depth.
double printed_by(const OGRFeature& feature, double metres, Chart& chart)
{
    const int label = feature.GetFieldIndex(label_field);
    const int unit = feature.GetFieldIndex(label_unit_field);
    const auto units = label < 0 || unit < 0 ? std::nullopt : depth_unit_keyed(feature.GetFieldAsString(unit));
    if (!units || std::isnan(metres))
        return metres;
    chart.units = *units;
    const auto printed = depth_of_label(feature.GetFieldAsString(label), *units);
    if (!printed)
        throw ReadError(fmt::format("Its {} \"{:.40}\" is no depth.", label_field, feature.GetFieldAsString(label)));
    constexpr double label_step = 0.0101; // a contour's label has two decimals at most
    return std::abs(*printed - metres) > label_step * metres_in(*units) ? *printed : metres;
}

bool is_land_layer(OGRLayer& layer)
{
    return EQUAL(layer.GetName(), land_layer) || std::string_view(layer.GetName()).ends_with("_LNDARE");
}

bool is_figure_layer(OGRLayer& layer)
{
    return EQUAL(layer.GetName(), "SOUNDG") || std::string_view(layer.GetName()).ends_with("_SOUNDG");
}

void add_figures(const OGRFeature& feature, double label, std::vector<PrintedSounding>& figures)
{
    FeatureTable points;
    points.add(feature.GetGeometryRef(), "");
    for (const auto& [position, z] : points.vertices) {
        // S-57 keeps the depth as the third coordinate.
        const double depth = std::isnan(label) && feature.GetGeometryRef()->Is3D() ? z : label;
        if (std::isfinite(position.x + position.y + depth))
            figures.push_back({position, depth});
    }
}

void read_layer(OGRLayer& layer, Chart& chart)
{
    // S-57's names, then those of gdal_contour, QGIS, ArcGIS and GRASS.
    const int level = find_field(layer, {"VALDCO", "depth", "elev", "elevation", "contour", "level", "height", "z"});
    const int least = find_field(layer, {"DRVAL1", "amin", "min", "elev_min", "depth_min", "ContourMin", "min_depth"});
    const int greatest =
        find_field(layer, {"DRVAL2", "amax", "max", "elev_max", "depth_max", "ContourMax", "max_depth"});
    const int figure = find_field(layer, {"DEPTH", "VALSOU", "sounding", "depth_m", "elev", "elevation", "z"});
    const int own_layer = find_field(layer, {layer_field});
    const bool dredged = EQUAL(layer.GetName(), "DRGARE");
    const bool s57_names = least == find_field(layer, {"DRVAL1"});
    const std::size_t drawn_before = chart.contours.size() + chart.areas.size();
    std::vector<PrintedSounding> figures;
    for (const auto& feature : layer) {
        std::vector<Line> lines;
        std::vector<Polygon> polygons;
        collect_parts(feature->GetGeometryRef(), lines, polygons);
        if (is_land_layer(layer) || (own_layer >= 0 && EQUAL(feature->GetFieldAsString(own_layer), land_layer))) {
            std::ranges::move(polygons, std::back_inserter(chart.land));
            continue;
        }
        if (lines.empty() && polygons.empty())
            add_figures(*feature, printed_by(*feature, label_of(*feature, figure), chart), figures);
        for (Line& line : lines)
            if (const double value = printed_by(*feature, label_of(*feature, level), chart); std::isfinite(value))
                chart.contours.push_back({value, std::move(line)});
        for (Polygon& polygon : polygons) {
            // A dredged area promises a least depth, and is no band between two contours.
            DepthArea area{label_of(*feature, least), dredged ? no_value : label_of(*feature, greatest),
                           std::move(polygon)};
            // gdal_contour gives a plateau at the very top or bottom of a raster one value for both.
            if (!s57_names && area.least == area.greatest)
                area.greatest += 1e-6;
            if (std::isfinite(area.least))
                chart.areas.push_back(std::move(area));
        }
    }
    const bool drawn = chart.contours.size() + chart.areas.size() > drawn_before;
    if (drawn && drawn_before == 0)
        chart.crs = Crs(layer.GetSpatialRef());
    // A layer of nothing but points may be the survey itself.
    if (drawn || is_figure_layer(layer))
        chart.soundings.insert(chart.soundings.end(), figures.begin(), figures.end());
}

void scale_labels(Chart& chart, double factor)
{
    for (Contour& contour : chart.contours)
        contour.level *= factor;
    for (DepthArea& area : chart.areas) {
        area.least *= factor;
        area.greatest *= factor;
    }
    for (PrintedSounding& figure : chart.soundings)
        figure.depth *= factor;
}

} // namespace

Chart read_chart_layers(const std::filesystem::path& path)
{
    Chart chart;
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    const auto is_s57_layer = [](OGRLayer* layer) {
        return EQUAL(layer->GetName(), "DEPARE") || EQUAL(layer->GetName(), "DEPCNT") ||
               EQUAL(layer->GetName(), "DRGARE");
    };
    bool has_s57_layers = false;
    for (OGRLayer* layer : dataset->GetLayers())
        has_s57_layers = has_s57_layers || is_s57_layer(layer);
    for (OGRLayer* layer : dataset->GetLayers())
        if (!has_s57_layers || is_s57_layer(layer) || is_figure_layer(*layer) || is_land_layer(*layer))
            read_layer(*layer, chart);
    scale_labels(chart, metres_per(s57_depth_unit(*dataset)).value_or(1));
    gdal.check(true, "It is truncated or damaged");
    return chart;
}

std::vector<std::string> unlabelled_in(const std::filesystem::path& path, const Chart& chart)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    if (has_any({lower_case(dataset->GetDriverName())}, {"dxf", "s57"})) // their labels are in no field
        return {};
    // By dimension: points, lines and polygons.
    const std::array none_read{chart.soundings.empty(), chart.contours.empty(), chart.areas.empty()};
    std::array<std::size_t, 3> unread{};
    for (OGRLayer* layer : dataset->GetLayers()) {
        if (is_land_layer(*layer))
            continue;
        std::array<std::size_t, 3> counts{};
        for (const auto& feature : *layer)
            if (const OGRGeometry* geometry = feature->GetGeometryRef(); geometry != nullptr && !geometry->IsEmpty())
                ++counts.at(static_cast<std::size_t>(geometry->getDimension()));
        // A layer of nothing but points may be the survey itself.
        if (counts[1] + counts[2] == 0 && !is_figure_layer(*layer))
            continue;
        for (std::size_t i = 0; i < counts.size(); ++i)
            unread.at(i) += none_read.at(i) ? counts.at(i) : 0;
    }
    std::vector<std::string> kinds;
    for (std::size_t i = 0; const char* noun : {"point", "line", "polygon"})
        if (const std::size_t count = unread.at(i++); count > 0)
            kinds.push_back(counted(count, noun));
    return kinds;
}

} // namespace leadline
