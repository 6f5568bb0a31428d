#pragma once

#include "core/geometry/region.h"
#include "core/simplify/approximation.h"
#include "core/survey/survey.h"

namespace leadline {

enum class Start { corners, all_vertices };

/// Sets out to approximate the surface's present shape within a region, at its vertices and at every accepted sounding.
/// If the scoring is safe, that goal is nowhere deeper than a sounding. `grid` is that of the survey, if it is a plain
/// raster. The surface does not change yet.
Approximation prepare(Surface& surface, const Region& region, const std::optional<Grid>& grid, Start start,
                      const Scoring& scoring);

/// Sets out from the corners of a plain raster, which must outlive the result.
Approximation prepare(const Source& raster, std::vector<float> weights, const Scoring& scoring);

} // namespace leadline
