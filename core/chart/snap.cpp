#include "core/chart/snap.h"

#include "core/base/error.h"
#include "core/base/polygon_locator.h"
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <map>
#include <memory>
#include <set>

namespace leadline {

namespace {

using Geos = GEOSContextHandle_t;

Line points_in(Geos geos, const GEOSGeometry* ring, bool counter_clockwise)
{
    Line points(static_cast<std::size_t>(GEOSGetNumCoordinates_r(geos, ring)));
    GEOSCoordSeq_copyToBuffer_r(geos, GEOSGeom_getCoordSeq_r(geos, ring), &points.front().x, 0, 0);
    if ((signed_area(points) > 0) != counter_clockwise)
        std::ranges::reverse(points);
    return points;
}

/// The faces between the snapped edges of some polygons, and a point within each.
std::pair<std::vector<Polygon>, Line> snapped_faces(std::span<const Polygon> polygons)
{
    const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context(GEOS_init_r(), GEOS_finish_r);
    Geos geos = context.get();
    const auto owned = [geos](GEOSGeometry* geometry) {
        if (geometry == nullptr)
            throw InputError("The chart's lines could not be rounded to the format's precision.");
        return std::shared_ptr<GEOSGeometry>(geometry, [geos](GEOSGeometry* old) { GEOSGeom_destroy_r(geos, old); });
    };
    std::vector<GEOSGeometry*> lines;
    for (const Polygon& polygon : polygons)
        for (const Line& ring : polygon.rings)
            lines.push_back(GEOSGeom_createLineString_r(
                geos, GEOSCoordSeq_copyFromBuffer_r(geos, &ring.front().x, static_cast<unsigned>(ring.size()), 0, 0)));
    const auto all = owned(
        GEOSGeom_createCollection_r(geos, GEOS_MULTILINESTRING, lines.data(), static_cast<unsigned>(lines.size())));
    const auto noded = owned(GEOSUnaryUnionPrec_r(geos, all.get(), 1));
    const GEOSGeometry* linework = noded.get();
    const auto found = owned(GEOSPolygonize_r(geos, &linework, 1));

    std::pair<std::vector<Polygon>, Line> faces;
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, found.get()); ++i) {
        const GEOSGeometry* face = GEOSGetGeometryN_r(geos, found.get(), i);
        Polygon& polygon =
            faces.first.emplace_back(Polygon{{points_in(geos, GEOSGetExteriorRing_r(geos, face), true)}});
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, face); ++hole)
            polygon.rings.push_back(points_in(geos, GEOSGetInteriorRingN_r(geos, face, hole), false));
        const auto inside = owned(GEOSPointOnSurface_r(geos, face));
        Point& p = faces.second.emplace_back();
        GEOSGeomGetX_r(geos, inside.get(), &p.x);
        GEOSGeomGetY_r(geos, inside.get(), &p.y);
    }
    return faces;
}

/// The lines between areas of different depths.
std::vector<Contour> contours_between(std::span<const DepthArea> areas)
{
    std::map<std::pair<Point, Point>, const DepthArea*> on_left;
    for (const DepthArea& area : areas)
        for (const Line& ring : area.polygon.rings)
            for (std::size_t i = 1; i < ring.size(); ++i)
                on_left[{ring[i - 1], ring[i]}] = &area;
    std::map<double, std::multimap<Point, Point>> steps;
    for (const auto& [edge, deep] : on_left)
        if (const auto shoal = on_left.find({edge.second, edge.first});
            shoal != on_left.end() && shoal->second->least < deep->least)
            steps[deep->least].insert(edge);

    std::vector<Contour> contours;
    for (auto& [level, next] : steps) {
        const auto follow = [&, &left = next, at = level](Point start) {
            Line line{start};
            while (const auto step = left.extract(line.back()))
                line.push_back(step.mapped());
            contours.push_back({at, std::move(line)});
        };
        std::set<Point> starts;
        for (const auto& step : next)
            starts.insert(step.first);
        for (const auto& step : next)
            starts.erase(step.second);
        std::ranges::for_each(starts, follow);
        while (!next.empty())
            follow(next.begin()->first);
    }
    return contours;
}

} // namespace

void snap_to_lattice(Chart& chart, double steps_per_unit)
{
    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = p * steps_per_unit;
    std::vector<Polygon> polygons;
    polygons.reserve(chart.areas.size());
    for (DepthArea& area : chart.areas)
        polygons.push_back(std::move(area.polygon));
    auto [faces, inside] = snapped_faces(polygons);
    std::vector<Index> owner(faces.size(), no_index);
    PolygonLocator(polygons).locate(inside, 0, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        if (!hits.holding.empty())
            owner[i] = std::ranges::min(hits.holding, {}, [&](Index area) { return chart.areas[area].least; });
    });
    std::vector<DepthArea> areas;
    for (std::size_t i = 0; i < faces.size(); ++i)
        if (owner[i] != no_index)
            areas.push_back({chart.areas[owner[i]].least, chart.areas[owner[i]].greatest, std::move(faces[i])});
    chart.contours = contours_between(areas);
    chart.areas = std::move(areas);
    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = {p.x / steps_per_unit, p.y / steps_per_unit};
}

} // namespace leadline
