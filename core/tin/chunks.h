#pragma once

#include "core/tin/delta.h"

namespace leadline {

/// A run of triangles. Triangles are in a spatial order, so work can skip the chunks that are unchanged or out of
/// sight.
struct Chunk {
    static constexpr Index size = 16384;

    Index first = 0;
    Index end = 0;
    MeshSummary summary;        ///< but for its count of vertices
    std::uint64_t revision = 0; ///< never repeats
    std::size_t marked = 0;     ///< triangles with a marked edge
    double dry_area = 0;        ///< of the triangles that span from shore to shore
};

Chunk measure_chunk(const Mesh& mesh, Index first, Index end);

/// The share of their area that is dry.
double dry_share_of(std::span<const Chunk> chunks);

/// The triangles that a Delta redraws or tilts, in rising order. The mesh may be on either side of it.
std::vector<Index> changed_triangles(const Delta& delta, const Mesh& mesh);

} // namespace leadline
