#include "core/geometry/geometry.h"

#include "core/geometry/predicates.h"

namespace leadline {

Box bounds(std::span<const Point> points)
{
    Box box;
    for (const Point p : points)
        box.add(p);
    return box;
}

double signed_area(std::span<const Point> ring)
{
    // Offsets from the first point keep the products small, where UTM coordinates would cancel.
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

Line convex_hull(std::vector<Point> points)
{
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2)
        return points;
    // The monotone chain: the lower hull from left to right, then the upper one back.
    Line hull{points.front()};
    for (int half = 0; half < 2; ++half) {
        const std::size_t fixed = hull.size();
        for (std::size_t i = 1; i < points.size(); ++i) {
            while (hull.size() > fixed && orientation(hull[hull.size() - 2], hull.back(), points[i]) <= 0)
                hull.pop_back();
            hull.push_back(points[i]);
        }
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

bool ring_contains(std::span<const Point> ring, Point p)
{
    bool inside = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point a = ring[i];
        const Point b = ring[i + 1 == ring.size() ? 0 : i + 1];
        if ((a.y > p.y) != (b.y > p.y) && (orientation(a, b, p) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}

double distance_to_line(std::span<const Point> line, Point p)
{
    double nearest = line.empty() ? infinity : distance(line.front(), p);
    for (std::size_t i = 1; i < line.size(); ++i)
        nearest = std::min(nearest, Segment{line[i - 1], line[i]}.distance_to(p));
    return nearest;
}

Point circumcentre(Point a, Point b, Point c)
{
    const Point u = b - a;
    const Point v = c - a;
    return a + Point{v.y * dot(u, u) - u.y * dot(v, v), u.x * dot(v, v) - v.x * dot(u, u)} * (0.5 / cross(u, v));
}

double thickness(Point a, Point b, Point c)
{
    const double longest = std::sqrt(std::max({dot(b - a, b - a), dot(c - b, c - b), dot(a - c, a - c)}));
    return std::abs(cross(b - a, c - a)) / longest;
}

} // namespace leadline
