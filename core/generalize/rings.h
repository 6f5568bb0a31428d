#pragma once

#include "core/geometry/offset.h"
#include "core/platform/parallel.h"
#include "core/tin/locate.h"

// Small things that the stages of generalising share.

namespace leadline {

// In millimetres of paper.

/// Of the lattice that offsets are traced on. Half the step would be more exact, with four times the nodes.
inline constexpr double lattice_step = 0.25;
/// Fairing starts this far seaward of the shoal, so that no speck slips through the lattice.
inline constexpr double head_start = 0.22;
/// The next deeper line stays this far beyond a shape, so that the two can be told apart.
inline constexpr double between_levels = 0.31;
/// Of white between a least depth and its ring.
inline constexpr double round_figure = 0.3;
/// A strip of deep water along the boundary is filled where it is narrower than this.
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

/// NaN off the surface.
inline std::vector<double> depths_at(const Mesh& mesh, std::span<const Point> points)
{
    std::vector<double> depths(points.size());
    parallel_blocks(points.size(), 2048, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (std::size_t i = begin; i < end; ++i)
            depths[i] = depth_at(mesh, points[i], hint).value_or(no_value);
    });
    return depths;
}

inline Line centres_of(std::span<const Circle> circles)
{
    Line centres(circles.size());
    std::ranges::transform(circles, centres.begin(), &Circle::centre);
    return centres;
}

} // namespace leadline
