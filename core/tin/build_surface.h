#pragma once

#include "core/survey/soundings.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// Triangulates a survey within its boundary. Of several soundings at one position the shoalest counts.
/// Throws UsageError if the soundings span no area, or if none lies within the boundary.
Surface build_surface(const Survey& survey, Progress& progress = no_progress());
/// The same for soundings at distinct positions, in a spatial order. The first vertices keep that order.
Surface build_surface(Soundings soundings, const Boundary& boundary, Progress& progress = no_progress());

/// The soundings that the surface answers for.
Soundings checked_soundings(const Mesh& mesh);

/// How many distinct soundings lie beyond the boundary.
std::size_t count_outside(const Mesh& mesh);

} // namespace leadline
