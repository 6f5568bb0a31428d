#pragma once

#include "core/base/region.h"
#include "core/tin/plane.h"
#include "core/tin/surface.h"

namespace leadline {

/// A point to be approximated that is not a corner at present.
struct Sample {
    Point position;
    double depth;
    float weight;
    Index vertex;
};

/// A surface being simplified, with the samples under each of its triangles.
class Approximation {
public:
    /// Takes the surface's present shape within the region as the goal, and retires every vertex there but the corners
    /// of the boundary. With `safe`, the goal is nowhere deeper than a sounding.
    Approximation(Surface& simplified, const Region& region, bool safe);

    /// Makes a sample of triangle t a corner. All triangles that change end up round its vertex.
    void insert(Index t, std::size_t sample_index);

    Surface& surface;
    const Mesh& mesh;
    std::vector<std::vector<Sample>> samples; ///< by triangle
    std::vector<double> goal;                 ///< by vertex
    std::vector<bool> movable;                ///< by vertex: in the region, and not on the shoreline
    std::size_t vertices = 0;                 ///< in use
    std::size_t points = 0;                   ///< that errors are averaged over: samples and vertices in the region
    Box touched;                              ///< holds every triangle that has changed

private:
    std::vector<Sample> loose_;
};

} // namespace leadline
