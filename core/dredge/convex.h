#pragma once

#include "core/measure/cost.h"

// Convex shapes, and planes over them. A shape runs counter-clockwise, and its last corner does not repeat the first.
// Positions are offsets from a point of the design, which keeps UTM-sized coordinates exact.

namespace leadline {

/// Lengths below this, in metres, are rounding. It is far above the error of a double, and far below any survey's.
inline constexpr double hair = 1e-6;

/// A plane. As a bound, it stands for where it is not negative.
struct Linear {
    Point gradient{};
    double constant = 0;

    /// The distance to the left of a line, whose direction has length 1.
    static Linear left_of(Point through, Point direction) { return ahead_of(through, {-direction.y, direction.x}); }
    static Linear ahead_of(Point start, Point direction) { return {direction, -dot(direction, start)}; }

    double at(Point p) const { return dot(gradient, p) + constant; }

    friend Linear operator-(const Linear& a, const Linear& b)
    {
        return {a.gradient - b.gradient, a.constant - b.constant};
    }
    friend Linear operator+(const Linear& a, double rise) { return {a.gradient, a.constant + rise}; }
    friend Linear operator*(const Linear& a, double factor) { return {a.gradient * factor, a.constant * factor}; }
    Linear operator-() const { return *this * -1; }
};

inline Point unit(Point way)
{
    return way * (1 / length(way));
}

/// Replaces `kept` with the part of a shape within a bound. It may be a sliver, or have fewer than three corners.
void clip(std::span<const Point> shape, const Linear& bound, Line& kept);

/// Likewise, but what is thinner than a hair goes with its side, so the result is empty or fit for sides_of().
Line clipped(Line shape, const Linear& bound);
Line clipped(Line shape, std::span<const Linear> bounds);

/// Drops the corners that lie within a hair of the one before, and all if that leaves no area.
Line without_repeats(Line shape);

/// The distance inward from each side.
std::vector<Linear> sides_of(std::span<const Point> shape);

/// The fractions of a segment between which it is within all bounds, or within a hair of that.
Range stretch_within(const Segment& segment, std::span<const Linear> bounds);

double area_of_convex(std::span<const Point> shape);
/// The integral of a plane over a shape.
double integral(std::span<const Point> shape, const Linear& plane);
/// The same, and the area, where the plane is positive.
Below positive_part(std::span<const Point> shape, const Linear& plane);

} // namespace leadline
