#pragma once

#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// Whether a surface is hardly more than one track: most of its soundings lie that near to its boundary.
bool is_lone_track(const Mesh& mesh, double near);

/// Extends a surface to each side of its soundings, by five times their depth and at most `reach` metres, at the depth
/// of the nearest. Throws UsageError if it has a shoreline or a boundary, or has been edited.
void widen_to_corridor(Surface& surface, double reach, Progress& progress = no_progress());

} // namespace leadline
