#pragma once

#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

/// The vertex with the sounding nearest to each position, or no_index if none is within `tolerance` metres.
std::vector<Index> soundings_at(const Mesh& mesh, std::span<const Point> positions, double tolerance);

/// Flags soundings as rejected. Those that are vertices take their depths from the bed round them.
void reject_soundings(Surface& surface, std::vector<Index> vertices, Progress& progress = no_progress());

/// Accepts soundings again. Those that are vertices return to their measured depths, and the surface is lifted over the
/// others where it must be.
void restore_soundings(Surface& surface, std::span<const Index> vertices, Progress& progress = no_progress());

/// The positions of the rejected soundings, sorted.
std::vector<Point> rejected_positions(const Mesh& mesh);

} // namespace leadline
