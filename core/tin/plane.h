#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// The plane through a triangle's corners, at the given values.
struct Plane {
    Point origin;
    double value;
    Point gradient;

    Plane(const std::array<Point, 3>& corners, const std::array<double, 3>& values)
        : origin(corners[0]), value(values[0])
    {
        const Point u = corners[1] - origin;
        const Point v = corners[2] - origin;
        gradient =
            (Point{v.y, -v.x} * (values[1] - value) - Point{u.y, -u.x} * (values[2] - value)) * (1 / cross(u, v));
    }

    /// `values` has one for each vertex of the mesh.
    Plane(const Mesh& mesh, Index t, std::span<const double> values)
        : Plane(mesh.corners(t), {values[mesh.from(3 * t)], values[mesh.from(3 * t + 1)], values[mesh.from(3 * t + 2)]})
    {
    }

    double at(Point p) const { return value + dot(p - origin, gradient); }
};

} // namespace leadline
