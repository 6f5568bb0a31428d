#include "core/io/polygon_file.h"

#include "core/base/error.h"
#include "core/io/gdal_support.h"

#include <fmt/core.h>
#include <ogrsf_frmts.h>

namespace leadline {
namespace {

OGRPolygon valid_shape(const Polygon& polygon)
{
    OGRPolygon shape = to_gdal(polygon);
    shape.closeRings();
    if (!shape.IsValid()) {
        const Point start = polygon.rings[0][0];
        throw InputError(fmt::format("The polygon that starts at {}, {} crosses itself or is otherwise invalid. "
                                     "Repair it, for instance with ogr2ogr -makevalid.",
                                     start.x, start.y));
    }
    return shape;
}

OGRGeometryUniquePtr merged(const std::vector<Polygon>& polygons)
{
    OGRMultiPolygon all;
    for (const Polygon& polygon : polygons) {
        const OGRPolygon shape = valid_shape(polygon);
        all.addGeometry(&shape);
    }
    return OGRGeometryUniquePtr(all.UnionCascaded());
}

OGRGeometryUniquePtr enclosed_by(const std::vector<Line>& lines)
{
    OGRGeometryUniquePtr water(new OGRPolygon);
    for (const Line& line : lines) {
        if (line.size() < 4 || line.front() != line.back())
            throw InputError("It holds an open line. A boundary or shoreline must be polygons or closed lines.");
        const OGRPolygon shape = valid_shape({{line}});
        if (water)
            water.reset(water->SymDifference(&shape));
    }
    return water;
}

} // namespace

PolygonFile read_polygons(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = gdal.open_vector(path);
    PolygonFile file;
    std::vector<Line> lines;
    std::vector<Polygon> polygons;
    for (OGRLayer* layer : dataset->GetLayers()) {
        file.crs = Crs(layer->GetSpatialRef());
        for (const auto& feature : *layer)
            collect_parts(feature->GetGeometryRef(), lines, polygons);
        if (!lines.empty() || !polygons.empty())
            break;
    }
    gdal.check(true, "It is truncated or damaged");
    collect_parts((polygons.empty() ? enclosed_by(lines) : merged(polygons)).get(), lines, file.polygons);
    gdal.check(!file.polygons.empty(), "It holds no polygons");
    return file;
}

} // namespace leadline
