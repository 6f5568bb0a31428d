#include "core/chart/land.h"

#include "core/chart/topology.h"

#include <map>
#include <set>

namespace leadline {
namespace {

/// In metres: a cut through the surface strays this far from its line, to use a vertex that is there already.
constexpr double on_the_coast = 2.5 * same_position;

/// The ends of the edges that have an area on one side only, and run along the land.
std::set<Point> points_along(const PolygonLocator& land, std::span<const DepthArea> areas)
{
    std::set<std::pair<Point, Point>> edges;
    for (const DepthArea& area : areas) {
        for (const Line& ring : area.polygon.rings) {
            std::vector<std::uint8_t> near(ring.size());
            land.locate(ring, on_the_coast, [&](std::size_t i, const PolygonLocator::Hits& hits) {
                near[i] = hits.beside.empty() ? 0 : 1;
            });
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (near[i - 1] != 0 && near[i] != 0 && edges.erase({ring[i], ring[i - 1]}) == 0)
                    edges.emplace(ring[i - 1], ring[i]);
        }
    }
    std::set<Point> points;
    for (const auto& [from, to] : edges)
        points.insert({from, to});
    return points;
}

} // namespace

void band_to_land(Chart& chart, double coast)
{
    const auto ashore =
        std::ranges::stable_partition(chart.areas, [&](const DepthArea& area) { return area.greatest > coast; });
    for (DepthArea& area : ashore)
        chart.land.push_back(std::move(area.polygon));
    chart.areas.erase(ashore.begin(), ashore.end());
    std::erase_if(chart.contours, [&](const Contour& contour) { return contour.level <= coast; });
}

void land_to_band(Chart& chart, std::size_t first, double coast)
{
    for (Polygon& polygon : std::span(chart.land).subspan(first))
        chart.areas.push_back({coast - 1, coast, std::move(polygon)});
    chart.land.resize(first);
}

void weld_land_to_areas(Chart& chart)
{
    if (chart.land.empty())
        return;
    const PolygonLocator locator(chart.land);
    const SegmentIndex& sides = locator.edges();
    std::map<std::pair<Point, Point>, Line> on_side;
    for (const Point p : points_along(locator, chart.areas)) {
        const Segment& side = sides.entries()[sides.nearest(p)].segment;
        if (p != side.a && p != side.b)
            on_side[{side.a, side.b}].push_back(p);
    }
    for (Polygon& polygon : chart.land) {
        Polygon welded;
        for (const Line& ring : polygon.rings) {
            Line& line = welded.rings.emplace_back(1, ring.front());
            for (std::size_t i = 1; i < ring.size(); ++i) {
                if (const auto found = on_side.find({ring[i - 1], ring[i]}); found != on_side.end()) {
                    std::ranges::sort(found->second, {}, [&](Point p) { return distance(p, ring[i - 1]); });
                    line.insert(line.end(), found->second.begin(), found->second.end());
                }
                line.push_back(ring[i]);
            }
        }
        // A spit that is thinner than the cut strays is better left as it was given.
        if (count_invalid(std::array<const Polygon*, 1>{&welded}) == 0)
            polygon = std::move(welded);
    }
}

} // namespace leadline
