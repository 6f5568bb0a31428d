#pragma once

#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

struct DensifyOptions {
    int passes = 1;
    /// Triangles larger than this, in square metres, are split. 0 takes a fifth of the median triangle's area.
    double min_area = 0;
    /// Only triangles that these contours cross, and their neighbours, are split. Empty means all triangles.
    std::vector<double> levels;
    Region region;
};

/// The most vertices that densifying may lead to.
inline constexpr Index max_densified_vertices = 60'000'000;

/// What a `min_area` of 0 stands for.
double default_min_area(const Mesh& mesh);

/// Each pass inserts the circumcentres of large triangles at their Laplace estimates, which rounds the contours'
/// corners. Soundings that are no longer vertices are checked afterwards and the surface is repaired over them.
///
/// Peters, Ledoux and Meijers, "A Voronoi-based approach to generating depth-contours for hydrographic charts".
void densify(Surface& surface, const DensifyOptions& options, Progress& progress = no_progress());

} // namespace leadline
