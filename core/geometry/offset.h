#pragma once

#include "core/geometry/geometry.h"

#include <optional>

namespace leadline {

/// All that lies within a radius of a segment; a disc, if the segment is a point.
struct Capsule {
    Segment segment;
    double radius = 0;
};

/// Appends the segments of some lines.
void add_capsules(std::span<const Line> lines, double radius, std::vector<Capsule>& capsules);

/// The rings that run at distance `reach` from the capsules, with the capsules on their left. They are traced on a
/// lattice of that `step`, only near the capsules, so the time follows their length. What is smaller than a step may be
/// lost.
std::vector<Line> rings_round(std::span<const Capsule> capsules, double reach, double step);

/// Evenly spaced points along a line, at least `spacing` apart if it is long enough for three steps.
Line resampled(const Line& line, double spacing);
double length_of(std::span<const Point> line);

struct Circle {
    Point centre;
    double radius = 0;
};

/// The largest circle within a ring, if its radius is below `limit`.
std::optional<Circle> narrow_ring(const Line& ring, double limit);

} // namespace leadline
