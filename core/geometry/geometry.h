#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

namespace leadline {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr double degree = std::numbers::pi / 180;

/// Positions closer than this, in metres, count as one.
inline constexpr double same_position = 5e-5;

/// A position or a vector in plan: x east, y north.
struct Point {
    double x = 0;
    double y = 0;

    friend bool operator==(Point, Point) = default;
    friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
    friend bool operator<(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
    friend double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
    friend double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
    friend double length(Point a) { return std::sqrt(dot(a, a)); }
    friend double distance(Point a, Point b) { return length(a - b); }
    friend Point between(Point a, Point b, double fraction) { return a + (b - a) * fraction; }
};

/// The span of some values; empty until one is added.
struct Range {
    double min = infinity;
    double max = -infinity;

    /// Ignores NaN.
    void add(double value)
    {
        min = std::min(min, value);
        max = std::max(max, value);
    }
    bool empty() const { return min > max; }
    double span() const { return max - min; }
};

/// An axis-parallel rectangle; empty until a point is added.
struct Box {
    Point min{infinity, infinity};
    Point max{-infinity, -infinity};

    void add(Point p)
    {
        min = {std::min(min.x, p.x), std::min(min.y, p.y)};
        max = {std::max(max.x, p.x), std::max(max.y, p.y)};
    }
    void add(const Box& other)
    {
        if (!other.empty()) {
            add(other.min);
            add(other.max);
        }
    }
    bool empty() const { return min.x > max.x; }
    double width() const { return max.x - min.x; }
    double height() const { return max.y - min.y; }
    double diagonal() const { return distance(min, max); }
    Point centre() const { return between(min, max, 0.5); }
    Box grown(double margin) const { return {min - Point{margin, margin}, max + Point{margin, margin}}; }
    bool contains(Point p) const { return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y; }
    bool overlaps(const Box& other) const
    {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
    }
};

struct Segment {
    Point a;
    Point b;

    /// How far along from a to b the point nearest to p lies, 0 to 1.
    double nearest_fraction(Point p) const
    {
        const Point along = b - a;
        return a == b ? 0 : std::clamp(dot(p - a, along) / dot(along, along), 0.0, 1.0);
    }
    double distance_to(Point p) const { return length(p - a - (b - a) * nearest_fraction(p)); }
    Box bounds() const { return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}}; }
};

/// A chain of points. It is closed, a ring, when the last repeats the first.
using Line = std::vector<Point>;

/// A shell followed by its holes.
struct Polygon {
    std::vector<Line> rings;

    friend bool operator==(const Polygon&, const Polygon&) = default;
};

Box bounds(std::span<const Point> points);

/// Positive for a counter-clockwise ring. The last point need not repeat the first.
double signed_area(std::span<const Point> ring);

/// Counter-clockwise and closed. Points on one line give a ring without area.
Line convex_hull(std::vector<Point> points);

/// Even-odd test against one ring, in time linear in its size. PolygonLocator serves many points.
bool ring_contains(std::span<const Point> ring, Point p);

/// The distance from p to the nearest point of a chain.
double distance_to_line(std::span<const Point> line, Point p);

Point circumcentre(Point a, Point b, Point c);

/// A triangle's smallest altitude.
double thickness(Point a, Point b, Point c);

} // namespace leadline
