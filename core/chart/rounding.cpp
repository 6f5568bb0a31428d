#include "core/chart/rounding.h"

#include "core/base/assertion.h"
#include "core/chart/pinches.h"
#include "core/geometry/polygon_locator.h"

#include <map>

// The chart is rounded level by level, from shoal to deep. All lengths are in steps of the grid.
//
// 1. The water shoaler than a level is the water shoaler than the last, as already rounded, and the band between the
//    two. That is widened by the clearance, and its outline rounded. The outline is the level's contour, for the areas
//    on both sides. It is seaward of the true one and clear of the last, so nothing later has to move it.
// 2. The boundary is widened a little less, and cuts those outlines off.
// 3. Where a contour has come to touch itself, the pinch is opened.
// 4. The areas and the contours are read off the one set of edges.
//
// Land is widened as the boundary is, and rounded with the rest. It keeps what the water leaves of it.

namespace leadline {
namespace {

using EdgeList = std::vector<LatticeEdge>;

/// Rounding an area's vertices can turn its slivers inside out, where its winding number is then negative. Those lie
/// within ground that is known to belong to the union, which is given this weight so that they leave no gap in it.
constexpr int sure_weight = 1024;

/// Beyond the boundary each level's outline runs beside the last, and crossing them all takes time with the square of
/// their number. So after this many, where that costs more than a rim does, they stop at one rim and share its edges.
constexpr std::size_t levels_without_rim = 16;
/// From the boundary to the rim: far enough that stopping there changes nothing inside.
constexpr double rim_width = 3 * contour_clearance;

/// The winding number of land. Its edges all count as boundary, and it is never taken for the shoalest water.
constexpr int on_land = -2 * boundary_weight;

/// The depths that bound the bands, rising. A band that no area has is still counted, so no level is left out.
std::vector<double> limits_of_bands(const std::vector<DepthArea>& areas)
{
    std::vector<double> limits;
    for (const DepthArea& area : areas)
        limits.insert(limits.end(), {area.least, area.greatest});
    std::ranges::sort(limits);
    limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
    return limits;
}

Line on_lattice(Line line, double steps_per_unit)
{
    for (Point& p : line) {
        p = {std::floor(p.x * steps_per_unit + 0.5), std::floor(p.y * steps_per_unit + 0.5)};
        LEADLINE_ASSERT(std::abs(p.x) < lattice_limit && std::abs(p.y) < lattice_limit);
    }
    return line;
}

void add_line(EdgeList& edges, std::span<const Point> line, int weight)
{
    for (std::size_t i = 1; i < line.size(); ++i)
        if (line[i - 1] != line[i])
            edges.push_back({line[i - 1], line[i], weight});
}

/// Adds the ground that a square sweeps as its centre follows a line.
void add_swath(EdgeList& edges, std::span<const Point> line, double reach)
{
    // While the line goes back along neither axis, the swath's sides are copies of it, drawn by two opposite corners.
    for (std::size_t first = 0, last = 0; last + 1 < line.size(); first = last) {
        Point heading;
        for (; last + 1 < line.size(); ++last) {
            const Point step = line[last + 1] - line[last];
            if (step.x * heading.x < 0 || step.y * heading.y < 0)
                break;
            heading = heading + step;
        }
        const Point ahead{std::copysign(reach, heading.x), std::copysign(reach, heading.y)};
        const Point to_right{ahead.y, -ahead.x};
        Line outline{line[first] - ahead};
        for (std::size_t i = first; i <= last; ++i)
            outline.push_back(line[i] + to_right);
        outline.push_back(line[last] + ahead);
        for (std::size_t i = last + 1; i-- > first;)
            outline.push_back(line[i] - to_right);
        outline.push_back(outline.front());
        add_line(edges, outline, sure_weight);
    }
}

/// The corner of that square which is farthest to the right of a direction. It turns as the direction does.
Point corner_right_of(Point direction, double reach)
{
    const bool north = direction.y > 0 || (direction.y == 0 && direction.x > 0);
    const bool east = direction.x > 0 || (direction.x == 0 && direction.y < 0);
    return {north ? reach : -reach, east ? -reach : reach};
}

/// A ring that winds round both what is on the left of this one and its swath, with a third of their edges. It takes
/// a ring that is already rounded, since it trusts which side is which.
Line widened(const Line& ring, double reach)
{
    Line wide;
    Point arriving = ring.back() - ring[ring.size() - 2];
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
        const Point leaving = ring[i + 1] - ring[i];
        const Point last_corner = corner_right_of(leaving, reach);
        Point corner = corner_right_of(arriving, reach);
        wide.push_back(ring[i] + corner);
        if (exact_cross(arriving, leaving) > 0) {
            while (corner != last_corner) {
                corner = {-corner.y, corner.x};
                wide.push_back(ring[i] + corner);
            }
        } else if (corner != last_corner) {
            // In a bay the two edges' swaths overlap. Going back to the vertex keeps each of them whole.
            wide.insert(wide.end(), {ring[i], ring[i] + last_corner});
        }
        arriving = leaving;
    }
    wide.push_back(wide.front());
    return wide;
}

/// The outline of all that the edges enclose, within the rings of `limit` if it has any.
std::vector<Line> outline_of_union(EdgeList edges, const std::vector<Line>& limit, Progress& progress)
{
    const int limit_weight = limit.empty() ? 0 : 1 << 30; // more than the other edges can add up to
    for (const Line& ring : limit)
        add_line(edges, ring, limit_weight);
    const LatticeFaces faces(snap_rounded(edges, progress), [&](int winding) { return int(winding > limit_weight); });
    std::vector<Line> rings;
    for (auto& ring : faces.outlines())
        rings.push_back(std::move(ring.points));
    return rings;
}

EdgeList widened(const std::vector<Line>& rings, double reach)
{
    EdgeList edges;
    for (const Line& ring : rings)
        add_line(edges, widened(ring, reach), sure_weight);
    return edges;
}

/// Gives the first of several equal edges the weight of all. Unlike merged_edges() it keeps lines in their order.
EdgeList without_repeats(const EdgeList& edges)
{
    EdgeList kept;
    std::map<std::pair<Point, Point>, std::size_t> place;
    for (const LatticeEdge& edge : edges) {
        const auto [earlier, is_new] = place.try_emplace({edge.from, edge.to}, kept.size());
        if (is_new)
            kept.push_back(edge);
        else
            kept[earlier->second].weight += edge.weight;
    }
    return kept;
}

/// Knows which areas lie on the two sides of each edge. Areas that share an edge have the very same points.
class SharedEdges {
public:
    explicit SharedEdges(const std::vector<DepthArea>& areas)
    {
        for (const DepthArea& area : areas)
            for (const Line& ring : area.polygon.rings)
                for (std::size_t i = 1; i < ring.size(); ++i)
                    sides_.emplace_back(ring[i - 1], ring[i], area.least);
        std::ranges::sort(sides_, std::less{});
    }

    /// The stretches of a ring that have no area on their other side with a least depth under `depth`.
    std::vector<std::span<const Point>> stretches_not_beside(const Line& ring, double depth) const
    {
        std::vector<std::span<const Point>> stretches;
        for (std::size_t first = 0, last = 0; last + 1 < ring.size(); first = ++last) {
            while (last + 1 < ring.size() && least_on_left(ring[last + 1], ring[last]) >= depth)
                ++last;
            if (last > first)
                stretches.emplace_back(&ring[first], last - first + 1);
        }
        return stretches;
    }

private:
    /// Infinite where there is no area.
    double least_on_left(Point from, Point to) const
    {
        const auto side = std::ranges::lower_bound(sides_, Side{from, to, -infinity}, std::less{});
        if (side == sides_.end() || std::get<0>(*side) != from || std::get<1>(*side) != to)
            return infinity;
        return std::get<2>(*side);
    }

    using Side = std::tuple<Point, Point, double>;
    std::vector<Side> sides_;
};

/// The boundary is what is left when the two sides of each shared edge have cancelled.
std::vector<Line> rounded_boundary(const std::vector<DepthArea>& areas, double steps_per_unit, Progress& progress)
{
    EdgeList sides;
    for (const DepthArea& area : areas)
        for (const Line& ring : area.polygon.rings)
            add_line(sides, ring, 1);
    EdgeList edges;
    for (const LatticeEdge& edge : merged_edges(std::move(sides))) {
        const Line ends = on_lattice({edge.from, edge.to}, steps_per_unit);
        add_line(edges, ends, edge.weight);
        add_swath(edges, ends, boundary_clearance);
    }
    return outline_of_union(std::move(edges), {}, progress);
}

/// Adds a band's area, widened by the clearance except on its shoal side, which the last level's water covers.
void add_area(EdgeList& edges, const DepthArea& area, const SharedEdges& shared, double steps_per_unit)
{
    for (const Line& ring : area.polygon.rings) {
        add_line(edges, on_lattice(ring, steps_per_unit), 1);
        for (const auto stretch : shared.stretches_not_beside(ring, area.least))
            add_swath(edges, on_lattice({stretch.begin(), stretch.end()}, steps_per_unit), contour_clearance);
    }
}

std::vector<Line> rounded_land(const std::vector<Polygon>& land, double steps_per_unit, Progress& progress)
{
    EdgeList edges;
    for (const Polygon& polygon : land) {
        for (const Line& ring : polygon.rings) {
            const Line rounded = on_lattice(ring, steps_per_unit);
            add_line(edges, rounded, 1);
            add_swath(edges, rounded, boundary_clearance);
        }
    }
    return edges.empty() ? std::vector<Line>{} : outline_of_union(std::move(edges), {}, progress);
}

/// Steps 1 and 2. The winding number is 0 or `on_land` outside the boundary. Inside, it is `boundary_weight` in the
/// deepest band, and one more in each shoaler one.
EdgeList rounded_borders(const Chart& chart, std::span<const double> limits, double steps_per_unit, Progress& progress)
{
    const std::vector<DepthArea>& areas = chart.areas;
    const std::vector<Line> boundary = rounded_boundary(areas, steps_per_unit, progress);
    const SharedEdges shared(areas);
    std::vector<Line> rim;
    std::vector<Line> shoaler;
    EdgeList all;
    for (std::size_t band = 0; band + 2 < limits.size(); ++band) {
        if (band == levels_without_rim)
            rim = outline_of_union(widened(boundary, rim_width), {}, progress);
        EdgeList edges = widened(shoaler, contour_clearance);
        for (const DepthArea& area : areas)
            if (area.least == limits[band])
                add_area(edges, area, shared, steps_per_unit);
        shoaler = outline_of_union(std::move(edges), rim, progress);
        for (const Line& ring : shoaler)
            add_line(all, ring, 1);
    }
    if (!rim.empty())
        all = without_repeats(all);
    for (const Line& ring : boundary)
        add_line(all, ring, boundary_weight);
    constexpr int land_weight = 16 * boundary_weight; // more than the water's edges can add up to
    for (const Line& ring : rounded_land(chart.land, steps_per_unit, progress))
        add_line(all, ring, land_weight);
    const auto within_boundary = [](int winding) {
        if (const int water = winding % land_weight; water >= boundary_weight)
            return water;
        return winding >= land_weight ? on_land : 0;
    };
    return LatticeFaces(snap_rounded(all, progress), within_boundary).borders();
}

/// Where an outline touches itself, a valid polygon has two rings that touch.
std::vector<Line> simple_rings(const Line& outline)
{
    std::vector<Line> rings;
    Line open;
    std::map<Point, std::size_t> place;
    for (const Point p : outline) {
        const auto [earlier, is_new] = place.try_emplace(p, open.size());
        open.push_back(p);
        if (is_new)
            continue;
        const Line& ring = rings.emplace_back(open.begin() + std::ptrdiff_t(earlier->second), open.end());
        open.resize(earlier->second + 1);
        for (const Point inner : std::span(ring).subspan(1, ring.size() - 2))
            place.erase(inner);
    }
    return rings;
}

WideInteger twice_area_of(const Line& ring)
{
    WideInteger sum = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        sum += exact_cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return sum;
}

/// The polygons of one band. Each hole belongs to the smallest shell that is round it.
std::vector<Polygon> polygons_within(const std::vector<Line>& outlines)
{
    std::vector<Polygon> polygons;
    std::vector<WideInteger> sizes;
    std::vector<Line> holes;
    Line on_holes;
    for (const Line& outline : outlines) {
        for (Line& ring : simple_rings(outline)) {
            if (const WideInteger size = twice_area_of(ring); size > 0) {
                sizes.push_back(size);
                polygons.push_back({{std::move(ring)}});
            } else {
                on_holes.push_back(between(ring[0], ring[1], 0.5)); // a vertex might be on a shell too
                holes.push_back(std::move(ring));
            }
        }
    }
    std::vector<Index> owner(holes.size(), no_index);
    PolygonLocator(polygons).locate(on_holes, 0, [&](std::size_t hole, const PolygonLocator::Hits& hits) {
        if (!hits.holding.empty())
            owner[hole] = std::ranges::min(hits.holding, {}, [&](Index shell) { return sizes[shell]; });
    });
    for (std::size_t hole = 0; hole < holes.size(); ++hole) {
        LEADLINE_ASSERT(owner[hole] != no_index);
        polygons[owner[hole]].rings.push_back(std::move(holes[hole]));
    }
    return polygons;
}

} // namespace

void round_to_grid(Chart& chart, double steps_per_unit, Progress& progress)
{
    if (chart.areas.empty())
        return;
    const std::vector<double> limits = limits_of_bands(chart.areas);
    LEADLINE_ASSERT(limits.size() >= 2);
    const EdgeList edges = without_pinches(rounded_borders(chart, limits, steps_per_unit, progress));
    LatticeFaces faces(edges, std::identity{});
    const std::size_t deepest_band = limits.size() - 2;
    const auto band_at = [&](int winding) { return deepest_band - std::size_t(winding - boundary_weight); };

    std::vector<std::vector<Line>> outlines(deepest_band + 1);
    std::vector<Line> coasts;
    for (auto& [winding, ring] : faces.outlines())
        (winding == on_land ? coasts : outlines.at(band_at(winding))).push_back(std::move(ring));
    chart.land = polygons_within(coasts);
    chart.areas.clear();
    for (std::size_t band = 0; band < outlines.size(); ++band)
        for (Polygon& polygon : polygons_within(outlines[band]))
            chart.areas.push_back({limits[band], limits[band + 1], std::move(polygon)});

    chart.contours.clear();
    if (!coasts.empty())
        faces = LatticeFaces(edges, [](int winding) { return std::max(winding, 0); });
    for (auto& [winding, line] : faces.steps_up())
        chart.contours.push_back({limits[band_at(winding)], std::move(line)});
    std::ranges::stable_sort(chart.contours, {}, &Contour::level);

    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = {p.x / steps_per_unit, p.y / steps_per_unit};
}

} // namespace leadline
