#pragma once

#include "core/spline/spline.h"
#include "core/survey/survey.h"
#include "core/tin/mesh.h"

namespace leadline {

inline constexpr const char* distance_field_band = "spline depth minus sounding depth";

/// How much deeper a spline is than the soundings that a surface answers for: in each cell, at the one that is furthest
/// from it. NaN in a cell without any.
Raster distance_field(const Spline& spline, const Mesh& mesh, const Grid& grid);

} // namespace leadline
