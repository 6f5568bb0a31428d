#include "core/io/points/point_file.h"

#include "core/io/choose_layer.h"
#include "core/io/gdal_support.h"
#include "core/io/vector/dxf_soundings.h"
#include "core/io/vector/feature_soundings.h"
#include "core/io/vector/open_layers.h"
#include "core/io/vector/s57_soundings.h"
#include "leadline/errors.h"

#include <ogrsf_frmts.h>

namespace leadline {

namespace {

bool has_a_point(const OGRGeometry* geometry)
{
    return geometry != nullptr && !geometry->IsEmpty() && geometry->getDimension() == 0;
}

bool has_points(OGRLayer& layer)
{
    for (int seen = 0; const auto& feature : layer) {
        if (has_a_point(feature->GetGeometryRef()))
            return true;
        if (++seen > 100 && wkbFlatten(layer.GetGeomType()) != wkbUnknown)
            break;
    }
    return false;
}

/// The areas or the lines of each layer that has some with a depth.
std::vector<FeatureTable> drawn_tables(GDALDataset& dataset, const ReadOptions& options, Progress& progress)
{
    std::vector<FeatureTable> found;
    for (OGRLayer* layer : dataset.GetLayers()) {
        auto [points, lines, areas] = tables_of(*layer, progress);
        // Areas tell the least depth of a shoal, which the line round it does not.
        if (has_depths(areas, options) && (shows_a_bed(areas) || !has_depths(lines, options)))
            found.push_back(std::move(areas));
        else if (has_depths(lines, options))
            found.push_back(std::move(lines));
    }
    return found;
}

bool is_from(GDALDataset& dataset, std::string_view driver)
{
    return dataset.GetDriverName() == driver;
}

OGRLayer& layer_among(GDALDataset& dataset, const std::function<bool(OGRLayer&)>& qualifies, const std::string& chosen,
                      const char* kind)
{
    std::vector<OGRLayer*> layers;
    std::vector<std::string> names;
    for (OGRLayer* layer : dataset.GetLayers())
        if (qualifies(*layer))
            names.emplace_back(layers.emplace_back(layer)->GetName());
    return *layers[choose_layer(names, chosen, kind)];
}

} // namespace

bool holds_points(const std::filesystem::path& path)
{
    try {
        const GdalScope gdal;
        const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
        for (OGRLayer* layer : dataset->GetLayers())
            if (has_points(*layer))
                return true;
    } catch (const Error&) { // reading it will say why
    }
    return false;
}

bool holds_a_survey(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    if (is_from(*dataset, "DXF"))
        return dxf_holds_soundings(path);
    return holds_points(path) || std::ranges::any_of(drawn_tables(*dataset, {}, no_progress()), shows_a_bed);
}

RawSource read_point_layer(const std::filesystem::path& path, const ReadOptions& options, Progress& progress)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    if (is_from(*dataset, "DXF"))
        return read_dxf_soundings(path, options, progress);
    if (is_from(*dataset, "S57"))
        return read_s57_soundings(path, options, progress);

    bool any_points = false;
    for (OGRLayer* layer : dataset->GetLayers())
        any_points = any_points || has_points(*layer);
    OGRLayer* named = options.layer.empty() ? nullptr : dataset->GetLayerByName(options.layer.c_str());
    FeatureTable table;
    bool leaves_contours = false;
    if (named != nullptr ? has_points(*named) : any_points) {
        auto [points, lines, areas] =
            tables_of(layer_among(*dataset, has_points, options.layer, "layers of points"), progress);
        table = std::move(points);
        leaves_contours = has_depths(lines, {}) || has_depths(areas, {});
    } else {
        std::vector<FeatureTable> tables = drawn_tables(*dataset, options, progress);
        if (named != nullptr)
            std::erase_if(tables, [&](const FeatureTable& one) { return one.name != named->GetName(); });
        std::vector<std::string> names(tables.size());
        std::ranges::transform(tables, names.begin(), &FeatureTable::name);
        gdal.check(true, "It is truncated or damaged");
        if (tables.empty())
            throw ReadError(holds_no_depths);
        table = std::move(tables[choose_layer(names, options.layer, "layers with depths")]);
    }
    gdal.check(true, "It is truncated or damaged");
    RawSource raw = soundings_of(table, options, progress).raw;
    if (leaves_contours)
        raw.source.doubt(Doubt::Kind::rows,
                         "Only its points are read. It also has lines or polygons with depths, which may be shoaler.",
                         "Give those as a file of their own, or give --accept rows.");
    return raw;
}

} // namespace leadline
