#include "core/geometry/polygon_locator.h"

#include "core/geometry/predicates.h"
#include "core/platform/parallel.h"

// Points come in a spatial order, so only the first of a block casts a ray. Each later one starts from the polygons
// that hold the point before it, and toggles those whose edges lie across the short path between the two.

namespace leadline {
namespace {

template <class Polygons, class Get = std::identity>
std::vector<SegmentIndex::Entry> edges_of(const Polygons& polygons, const Get& get = {})
{
    std::size_t points = 0;
    for (const auto& polygon : polygons)
        for (const Line& ring : get(polygon).rings)
            points += ring.size();
    std::vector<SegmentIndex::Entry> edges;
    edges.reserve(points);
    for (Index i = 0; i < polygons.size(); ++i)
        for (const Line& ring : get(polygons[i]).rings)
            SegmentIndex::append(edges, ring, i);
    return edges;
}

// Every query point counts as moved east by an infinitesimal and north by a far smaller one, so none lies on an edge.
bool left_of(const Segment& edge, Point p)
{
    if (const int side = orientation(edge.a, edge.b, p); side != 0)
        return side > 0;
    if (edge.a.y != edge.b.y)
        return edge.a.y > edge.b.y;
    return edge.b.x > edge.a.x;
}

/// Whether the path from `from`, first along x and then along y, to `to` crosses the edge an odd number of times.
bool path_crosses(const Segment& edge, Point from, Point to)
{
    const Point corner{to.x, from.y};
    const bool on_row = (edge.a.y > from.y) != (edge.b.y > from.y) && left_of(edge, from) != left_of(edge, corner);
    const bool on_column = (edge.a.x > to.x) != (edge.b.x > to.x) && left_of(edge, corner) != left_of(edge, to);
    return on_row != on_column;
}

void toggle(std::vector<Index>& set, Index member)
{
    if (std::erase(set, member) == 0)
        set.push_back(member);
}

/// The polygons that hold p, from a ray to the west.
std::vector<Index> holding_from_scratch(const SegmentIndex& edges, Point p)
{
    std::vector<Index> found;
    edges.find({{std::numeric_limits<double>::lowest(), p.y}, p}, found);
    std::vector<Index> holding;
    for (const Index i : found) {
        const auto& [edge, owner] = edges.entries()[i];
        if ((edge.a.y > p.y) != (edge.b.y > p.y) && left_of(edge, p) == (edge.a.y > edge.b.y))
            toggle(holding, owner);
    }
    return holding;
}

} // namespace

PolygonLocator::PolygonLocator(std::span<const Polygon> polygons) : edges_(edges_of(polygons)) {}

PolygonLocator::PolygonLocator(std::span<const Polygon* const> polygons)
    : edges_(edges_of(polygons, [](const Polygon* polygon) -> const Polygon& { return *polygon; }))
{
}

void PolygonLocator::locate(std::span<const Point> points, double tolerance,
                            const std::function<void(std::size_t, const Hits&)>& visit) const
{
    // One search of the index serves a few points. More would share a larger box, with more edges to test for each.
    constexpr std::size_t points_per_search = 16;
    parallel_blocks(points.size(), 8192, [&](std::size_t begin, std::size_t end) {
        Point from = points[begin];
        std::vector<Index> holding = holding_from_scratch(edges_, from);
        std::vector<Index> beside;
        std::vector<Index> nearby;
        for (std::size_t i = begin; i < end; ++i) {
            if ((i - begin) % points_per_search == 0) {
                Box box = bounds(points.subspan(i, std::min(points_per_search, end - i)));
                box.add(from);
                edges_.find(box.grown(tolerance), nearby);
            }
            const Point to = points[i];
            const Box path = Segment{from, to}.bounds().grown(tolerance);
            beside.clear();
            for (const Index entry : nearby) {
                const auto& [edge, owner] = edges_.entries()[entry];
                if (!path.overlaps(edge.bounds()))
                    continue;
                if (path_crosses(edge, from, to))
                    toggle(holding, owner);
                if (edge.distance_to(to) <= tolerance)
                    beside.push_back(owner);
            }
            visit(i, {holding, beside});
            from = to;
        }
    });
}

std::vector<std::uint8_t> PolygonLocator::covers(std::span<const Point> points) const
{
    std::vector<std::uint8_t> covered(points.size());
    locate(points, 0, [&](std::size_t i, const Hits& hits) { covered[i] = !hits.holding.empty(); });
    return covered;
}

} // namespace leadline
