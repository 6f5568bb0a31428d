#pragma once

#include "core/geometry/offset.h"

// Small things that the stages of generalising share.

namespace leadline {

/// In millimetres. A strip of deep water along the boundary is filled where it is narrower than this.
inline constexpr double least_strip = 0.75;

inline Line points_of(std::span<const Line> rings)
{
    Line points;
    for (const Line& ring : rings)
        points.insert(points.end(), ring.begin(), ring.end());
    return points;
}

inline Line starts_of(std::span<const Line> rings)
{
    Line starts(rings.size());
    std::ranges::transform(rings, starts.begin(), [](const Line& ring) { return ring.front(); });
    return starts;
}

inline Point unit_left(const Segment& segment)
{
    const Point along = segment.b - segment.a;
    return Point{-along.y, along.x} * (1 / std::max(length(along), 1e-12));
}

inline Line centres_of(std::span<const Circle> circles)
{
    Line centres(circles.size());
    std::ranges::transform(circles, centres.begin(), &Circle::centre);
    return centres;
}

} // namespace leadline
