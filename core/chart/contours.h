#pragma once

#include "core/chart/banded_mesh.h"
#include "core/chart/chart.h"

namespace leadline {

/// Contours, and where each lies in the mesh.
struct Tracing {
    struct Route {
        Band level;
        Index entry; ///< the half-edge over which it enters its first triangle
        Index exit;  ///< the one over which it leaves its last; on the boundary, like `entry`, unless it is a ring
    };

    std::vector<Contour> contours;
    std::vector<Route> routes;
};

Tracing trace_contours(const BandedMesh& banded);

} // namespace leadline
