#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

namespace exact {

int orientation(Point a, Point b, Point c);
bool in_circle(Point a, Point b, Point c, Point p);

} // namespace exact

// Each predicate trusts plain arithmetic where the result is larger than its rounding error can be.

/// Exact: 1 if c lies left of the line from a to b, -1 if right, 0 if on it.
inline int orientation(Point a, Point b, Point c)
{
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    if (std::abs(left - right) > 1e-15 * (std::abs(left) + std::abs(right)) + 1e-200)
        return left > right ? 1 : -1;
    return exact::orientation(a, b, c);
}

/// Exact: whether p lies strictly inside the circle through the counter-clockwise triangle a, b, c.
inline bool in_circle(Point a, Point b, Point c, Point p)
{
    const Point u = a - p;
    const Point v = b - p;
    const Point w = c - p;
    const double determinant = dot(u, u) * cross(v, w) + dot(v, v) * cross(w, u) + dot(w, w) * cross(u, v);
    const double size = dot(u, u) + dot(v, v) + dot(w, w);
    if (std::abs(determinant) > 2e-15 * size * size + 1e-200)
        return determinant > 0;
    return exact::in_circle(a, b, c, p);
}

/// Exact: whether two segments share a point.
bool touch(const Segment& s, const Segment& t);

} // namespace leadline
