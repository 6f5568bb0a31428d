#pragma once

#include "core/tin/delta.h"

// The depths that levels are chosen for: those of the shoreline, and of the survey's soundings that the chart answers
// for. No step but a decision changes them. They are kept for each of the mesh's VertexBlocks, so that rejecting the
// deepest sounding needs no search of the whole survey for the next.

namespace leadline {

std::vector<Range> charted_depths_by_block(const Mesh& mesh, Index surveyed_vertices);

/// Call once the mesh has been through a decision's Delta, in either direction.
void update_charted_depths(std::vector<Range>& blocks, const Mesh& mesh, Index surveyed_vertices, const Delta& delta);

/// Of all blocks; the mesh's own depths if nothing is left.
Range charted_depths(std::span<const Range> blocks, const Mesh& mesh);

} // namespace leadline
