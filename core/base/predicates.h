#pragma once

#include "core/base/geometry.h"

namespace leadline {

/// Exact: 1 if c lies left of the line from a to b, -1 if right, 0 if on it.
int orientation(Point a, Point b, Point c);

/// Exact: whether p lies strictly inside the circle through the counter-clockwise triangle a, b, c.
bool in_circle(Point a, Point b, Point c, Point p);

/// Exact: whether two segments share a point.
bool touch(const Segment& s, const Segment& t);

} // namespace leadline
