#pragma once

#include "core/chart/contours.h"

namespace leadline {

/// One valid polygon for each connected part of a band, made of the traced contours and the boundary.
/// Holes find their shells through the mesh, not by point-in-polygon tests, so the time is linear.
std::vector<DepthArea> build_depth_areas(const BandedMesh& banded, const Tracing& tracing);

} // namespace leadline
