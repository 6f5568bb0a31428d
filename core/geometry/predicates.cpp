#include "core/geometry/predicates.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace leadline {
namespace {

CGAL::Epick::Point_2 to_cgal(Point p)
{
    return {p.x, p.y};
}

/// Negative if t's ends lie on opposite sides of s's line, zero if one lies on it.
int straddle(const Segment& s, const Segment& t)
{
    return orientation(s.a, s.b, t.a) * orientation(s.a, s.b, t.b);
}

/// Whether the corners of the points' bounds are the points themselves, as in any cell of a north-up raster.
bool form_rectangle(const std::array<Point, 4>& points)
{
    const Box box = bounds(points);
    return std::ranges::all_of(points, [&](Point p) {
        return (p.x == box.min.x || p.x == box.max.x) && (p.y == box.min.y || p.y == box.max.y);
    });
}

/// Whether the points are close together on a lattice of quarter metres, where plain arithmetic does not round: within
/// 316 m a difference takes 12 bits, and the circle test's products of four still fit a double's 53.
bool on_small_lattice(const std::array<Point, 4>& points)
{
    const auto whole = [](double value) { return std::abs(value) < 1e12 && double(std::int64_t(value)) == value; };
    return std::ranges::all_of(
        points, [&](Point p) { return whole(4 * p.x) && whole(4 * p.y) && dot(p - points[0], p - points[0]) < 1e5; });
}

} // namespace

int exact::orientation(Point a, Point b, Point c)
{
    if ((a.x == b.x && a.x == c.x) || (a.y == b.y && a.y == c.y))
        return 0;
    // Rasters are full of ties, for which CGAL would fall back on slow exact numbers.
    if (on_small_lattice({a, b, c, c})) {
        const double twice_area = cross(b - a, c - a);
        return int{twice_area > 0} - int{twice_area < 0};
    }
    return CGAL::orientation(to_cgal(a), to_cgal(b), to_cgal(c));
}

bool exact::in_circle(Point a, Point b, Point c, Point p)
{
    if (on_small_lattice({a, b, c, p})) {
        const Point u = a - p;
        const Point v = b - p;
        const Point w = c - p;
        return dot(u, u) * cross(v, w) + dot(v, v) * cross(w, u) + dot(w, w) * cross(u, v) > 0;
    }
    // A rectangle's corners lie on one circle.
    if (form_rectangle({a, b, c, p}))
        return false;
    return CGAL::side_of_oriented_circle(to_cgal(a), to_cgal(b), to_cgal(c), to_cgal(p)) == CGAL::ON_POSITIVE_SIDE;
}

bool touch(const Segment& s, const Segment& t)
{
    return s.bounds().overlaps(t.bounds()) && straddle(s, t) <= 0 && straddle(t, s) <= 0;
}

} // namespace leadline
