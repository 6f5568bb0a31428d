#pragma once

#include "core/chart/chart.h"
#include "core/tin/chunks.h"

namespace leadline {

/// The stretches of contours that lie within one chunk.
struct ChunkContours {
    Box bounds;
    std::size_t points = 0;
    std::vector<Contour> stretches;
};

/// Throws UsageError if there are far more points than could be shown.
ChunkContours trace_chunk(const Mesh& mesh, const Chunk& chunk, std::span<const double> levels);

/// How many whole contours pass through some triangles.
std::size_t count_contours_through(const Mesh& mesh, std::span<const Index> triangles, std::span<const double> levels);

/// The contour of a level that is nearest to p, as far as it stays within twice `radius`; empty if none is within it.
Line contour_near(const Mesh& mesh, double level, Point p, double radius);

} // namespace leadline
