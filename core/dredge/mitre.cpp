#include "core/dredge/mitre.h"

#include "leadline/errors.h"

#include <fmt/format.h>

// Round an outer corner, two sides meet on the bisector. At an inner corner each moves square to itself, so the two
// overlap, and the envelope parts them. That needs no events in time, as a straight skeleton does, and so has no case
// that rounding can upset: a side that shrinks to nothing, or two slopes that meet across a bay, are only overlaps.

namespace leadline {

namespace {

Point right_of(Point direction)
{
    return {direction.y, -direction.x};
}

/// How the end of a side with direction `own` moves while the side moves by 1.
Point corner_way(Point arriving, Point leaving, Point own)
{
    if (cross(arriving, leaving) <= 0)
        return right_of(own);
    return right_of(arriving + leaving) * (1 / (1 + dot(arriving, leaving)));
}

} // namespace

std::vector<Side> sides_along(std::span<const Point> line, Point origin)
{
    std::vector<Side> sides;
    for (std::size_t i = 1; i < line.size(); ++i)
        sides.push_back({line[i - 1] - origin, unit(line[i] - line[i - 1])});
    return sides;
}

Line distinct_points(std::span<const std::array<double, 2>> given)
{
    constexpr double shortest_side = 1e-3;
    constexpr double farthest = 1e9; // metres: beyond any CRS
    Line line;
    for (const auto& [x, y] : given) {
        if (!(std::abs(x) < farthest && std::abs(y) < farthest))
            throw UsageError("The design has a position that is no place on Earth.");
        if (line.empty() || distance(line.back(), {x, y}) >= shortest_side)
            line.push_back({x, y});
    }
    while (line.size() > 2 && distance(line.front(), line.back()) < shortest_side) {
        line.back() = line.front();
        if (distance(line.front(), line[line.size() - 2]) >= shortest_side)
            break;
        line.pop_back();
    }
    return line;
}

void require_mitrable(std::span<const Point> line, std::string_view what)
{
    // The mitre of such a corner reaches over a hundred times as far as the slopes beside it.
    constexpr double sharpest = 1 * degree;
    const std::vector<Side> sides = sides_along(line, {});
    for (std::size_t i = line.front() == line.back() ? 0 : 1; i < sides.size(); ++i)
        if (dot(sides[(i + sides.size() - 1) % sides.size()].direction, sides[i].direction) < -std::cos(sharpest))
            throw UsageError(fmt::format("{} doubles back on itself at {:.2f}, {:.2f}. Remove that corner.", what,
                                         line[i].x, line[i].y));
}

std::vector<Facet> swept_by(std::span<const Side> ring, double reach)
{
    std::vector<Facet> facets;
    for (Index i = 0; i < ring.size(); ++i) {
        const auto [start, direction] = ring[i];
        const Point before = ring[(i + ring.size() - 1) % ring.size()].direction;
        const auto [end, after] = ring[(i + 1) % ring.size()];
        Line shape = without_repeats({start, start + corner_way(before, direction, direction) * reach,
                                      end + corner_way(direction, after, direction) * reach, end});
        if (!shape.empty())
            facets.push_back({std::move(shape), -Linear::left_of(start, direction), i});
    }
    return facets;
}

} // namespace leadline
