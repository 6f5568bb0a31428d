#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// The shape of one triangle in plan.
struct TriangleShape {
    Index triangle;
    double smallest_angle; ///< in degrees
    double longest_edge;   ///< over the survey's diagonal

    bool long_and_thin() const { return smallest_angle <= 5 && longest_edge >= 0.4; }
};

struct Quality {
    /// Enough triangles to plot: of those that would be drawn on top of each other, only one.
    std::vector<TriangleShape> shapes;
    std::size_t long_and_thin = 0;
    double smallest_angle = 60;
};

TriangleShape shape_of(const Mesh& mesh, Index t, double diagonal);
Quality measure_quality(const Mesh& mesh);

} // namespace leadline
