#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// Tells the order of a triangle: how many of a mesh's vertices its circumcircle holds.
class OrderCounter {
public:
    explicit OrderCounter(const Mesh& mesh);

    /// For counter-clockwise corners. It stops counting once the order is exceeded.
    bool at_most(int order, Index a, Index b, Index c);
    /// The order itself, or `most` if it is higher.
    int up_to(int most, Index a, Index b, Index c);

private:
    /// Without walls, the vertices in a circle hang together with those on it, so they can be found by walking outward.
    Mesh delaunay_;
    std::vector<Index> found_;
};

} // namespace leadline
