#include "core/io/vector/polygon_file.h"

#include "core/geometry/join_lines.h"
#include "core/io/vector/open_layers.h"
#include "core/io/vector/vector_layers.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/core.h>
#include <ogrsf_frmts.h>

#include <map>
#include <set>

namespace leadline {
namespace {

OGRPolygon valid_shape(const Polygon& polygon)
{
    OGRPolygon shape = to_gdal(polygon);
    shape.closeRings();
    if (!shape.IsValid()) {
        const Point start = polygon.rings[0][0];
        throw ReadError(fmt::format("The polygon that starts at {}, {} crosses itself or is otherwise invalid. "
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

bool is_open(const Line& line)
{
    return line.size() < 4 || line.front() != line.back();
}

/// A shoreline is often drawn in pieces, some of them twice, whose ends were not snapped.
std::vector<Line> joined_pieces(std::vector<Line> pieces)
{
    // A tenth of a millimetre on a drawing one metre wide, which no one could have seen.
    constexpr double unseen_gap = 1e-4;
    Box extent;
    std::set<Line> seen;
    std::erase_if(pieces, [&](const Line& piece) {
        extent.add(bounds(piece));
        return seen.contains(Line(piece.rbegin(), piece.rend())) || !seen.insert(piece).second;
    });
    return join_lines(join_lines(std::move(pieces)), unseen_gap * extent.diagonal());
}

OGRGeometryUniquePtr enclosed_by(const std::vector<Line>& lines)
{
    OGRGeometryUniquePtr water(new OGRPolygon);
    for (const Line& line : lines) {
        if (is_open(line))
            throw ReadError(fmt::format("It holds an open line, from {}, {} to {}, {}, that no other continues. A "
                                        "boundary or shoreline must be polygons, or lines that join into rings.",
                                        line.front().x, line.front().y, line.back().x, line.back().y));
        const OGRPolygon shape = valid_shape({{line}});
        if (water)
            water.reset(water->SymDifference(&shape));
    }
    return water;
}

/// Each polygon with each other that lies within it, clear of its edge.
std::vector<std::pair<std::size_t, std::size_t>> enclosures_among(const std::vector<Polygon>& polygons)
{
    std::vector<std::pair<Box, std::size_t>> boxes;
    for (std::size_t i = 0; i < polygons.size(); ++i)
        boxes.emplace_back(bounds(polygons[i].rings.front()), i);
    std::ranges::sort(boxes, {}, [](const auto& one) { return one.first.min.x; });
    std::vector<std::pair<std::size_t, std::size_t>> found;
    for (auto outer = boxes.begin(); outer != boxes.end(); ++outer) {
        const Box& box = outer->first;
        const Polygon& around = polygons[outer->second];
        OGRPreparedGeometryUniquePtr edge;
        for (auto inner = outer + 1; inner != boxes.end() && inner->first.min.x < box.max.x; ++inner) {
            const Line& shell = polygons[inner->second].rings.front();
            const auto holds_it = [&](const Line& ring) { return ring_contains(ring, shell.front()); };
            if (!box.contains(inner->first.min) || !box.contains(inner->first.max) ||
                std::ranges::count_if(around.rings, holds_it) != 1)
                continue;
            if (!edge)
                edge.reset(OGRCreatePreparedGeometry(
                    OGRGeometry::ToHandle(OGRGeometryUniquePtr(valid_shape(around).Boundary()).get())));
            if (OGRPolygon within = valid_shape({{shell}});
                edge && OGRPreparedGeometryIntersects(edge.get(), OGRGeometry::ToHandle(&within)) == 0)
                found.emplace_back(outer->second, inner->second);
        }
    }
    return found;
}

/// Islands are often drawn as polygons of their own, or as lines beside the polygon of the water. So whatever lies
/// within another shape, clear of its edge, is land; and water again within that.
OGRGeometryUniquePtr water_among(std::vector<Polygon> polygons, const std::vector<Line>& lines)
{
    const std::size_t drawn_as_polygons = polygons.size();
    for (const Line& line : lines)
        if (!is_open(line) && to_gdal(Polygon{{line}}).IsValid())
            polygons.push_back({{line}});
    std::vector<std::size_t> depth(polygons.size());
    std::vector<bool> nested(polygons.size());
    for (const auto& [outer, inner] : enclosures_among(polygons)) {
        ++depth[inner];
        nested[inner] = nested[outer] = true;
    }
    // A line that has nothing to do with the polygons is something else, such as the edge of one.
    std::map<std::size_t, std::vector<Polygon>> by_depth;
    for (std::size_t i = 0; i < polygons.size(); ++i)
        if (i < drawn_as_polygons || nested[i])
            by_depth[depth[i]].push_back(std::move(polygons[i]));
    OGRGeometryUniquePtr water;
    for (const auto& [nesting, shapes] : by_depth) {
        OGRGeometryUniquePtr layer = merged(shapes);
        if (water && layer)
            layer.reset(nesting % 2 == 1 ? water->Difference(layer.get()) : water->Union(layer.get()));
        water = std::move(layer);
    }
    return water;
}

void convert_polygons(PolygonFile& file, const Crs& to)
{
    std::vector<Line*> rings;
    for (Polygon& polygon : file.polygons)
        for (Line& ring : polygon.rings)
            rings.push_back(&ring);
    convert_lines(rings, file.crs, to);
}

class LineCollector : public OGRDefaultConstGeometryVisitor {
public:
    using OGRDefaultConstGeometryVisitor::visit;
    void visit(const OGRLineString* curve) override
    {
        LineWithZ& line = lines.emplace_back(LineWithZ{line_from(*curve), {}});
        for (int i = 0; i < curve->getNumPoints(); ++i)
            line.z.push_back(curve->getZ(i));
        if (!std::ranges::all_of(line.z, [](double z) { return std::abs(z) < 12'000; }))
            throw ReadError("It has a height that is no place on Earth.");
    }

    std::vector<LineWithZ> lines;
};

} // namespace

void convert_lines(const std::vector<Line*>& lines, const Crs& from, const Crs& to)
{
    // GeoJSON claims to be in degrees unless it says otherwise.
    if (!from.geographic() || std::ranges::all_of(lines, [](const Line* line) { return fits_degrees(bounds(*line)); }))
        reproject(lines, from, to);
}

PolygonFile read_polygons(const std::filesystem::path& path)
{
    const Format* format = format_reading(path, Content::outlines);
    return format != nullptr ? format->read_outlines(path) : read_polygon_layers(path);
}

PolygonFile read_polygon_layers(const std::filesystem::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
    PolygonFile file;
    std::vector<Line> lines;
    std::vector<Polygon> polygons;
    for (OGRLayer* layer : dataset->GetLayers()) {
        const Crs crs(layer->GetSpatialRef());
        if (!lines.empty() && !crs.same_as(file.crs))
            continue;
        file.crs = crs;
        for (const auto& feature : *layer)
            collect_parts(feature->GetGeometryRef(), lines, polygons);
        lines = joined_pieces(std::move(lines));
        // The other pieces may be in other layers, as they are in the folders of KML.
        if (!polygons.empty() || (!lines.empty() && std::ranges::none_of(lines, is_open)))
            break;
    }
    gdal.check(true, "It is truncated or damaged");
    collect_parts((polygons.empty() ? enclosed_by(lines) : water_among(polygons, lines)).get(), lines, file.polygons);
    gdal.check(!file.polygons.empty(), "It holds no polygons");
    return file;
}

std::vector<Polygon> read_polygons_in(const std::filesystem::path& path, const Crs& crs)
{
    PolygonFile file;
    naming_file(path, [&] {
        file = read_polygons(path);
        convert_polygons(file, crs);
    });
    return file.polygons;
}

std::vector<Polygon> read_land_in(const std::filesystem::path& path, const Crs& crs)
{
    PolygonFile file;
    naming_file(path, [&] {
        const GdalScope gdal;
        const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
        OGRLayer* layer = dataset->GetLayerByName("LNDARE");
        if (layer == nullptr)
            return;
        std::vector<Line> ignored;
        std::vector<Polygon> polygons;
        for (const auto& feature : *layer)
            collect_parts(feature->GetGeometryRef(), ignored, polygons);
        gdal.check(!polygons.empty(), "Its layer LNDARE holds no polygons");
        collect_parts(merged(polygons).get(), ignored, file.polygons);
        file.crs = Crs(layer->GetSpatialRef());
        convert_polygons(file, crs);
    });
    return file.polygons.empty() ? read_polygons_in(path, crs) : file.polygons;
}

std::vector<LineWithZ> read_lines_in(const std::filesystem::path& path, const Crs& crs)
{
    LineCollector found;
    naming_file(path, [&] {
        const GdalScope gdal;
        const GDALDatasetUniquePtr dataset = open_layers(gdal, path);
        for (OGRLayer* layer : dataset->GetLayers()) {
            const std::size_t first = found.lines.size();
            for (const auto& feature : *layer)
                if (const OGRGeometry* geometry = feature->GetGeometryRef())
                    OGRGeometryUniquePtr(geometry->getLinearGeometry())->accept(&found);
            std::vector<Line*> lines;
            for (LineWithZ& line : std::span(found.lines).subspan(first))
                lines.push_back(&line.points);
            convert_lines(lines, Crs(layer->GetSpatialRef()), crs);
        }
        gdal.check(!found.lines.empty(), "It holds no lines");
    });
    // CAD files give every point a height, which is zero in a flat drawing.
    if (std::ranges::all_of(
            found.lines, [](const LineWithZ& line) { return std::ranges::count(line.z, 0.0) == std::ssize(line.z); }))
        for (LineWithZ& line : found.lines)
            line.z.clear();
    return found.lines;
}

} // namespace leadline
