#pragma once

#include "core/tin/mesh.h"
#include "leadline/progress.h"

#include <functional>

namespace leadline {

// Most vertices have no bearing on a chart. Those that do are the *skeleton*: every triangle that a contour crosses is
// also a triangle of their Delaunay triangulation, and its other triangles each lie within one depth band. So the
// skeletons of all tiles, triangulated together, give the survey's chart in one piece.

struct SkeletonVertex {
    Point position;
    double depth;
    Sounding sounding;
    float cell_diagonal;      ///< as in Soundings; vast where the vertex is beside no gap
    std::uint32_t unused = 0; ///< so that the struct has no padding
};

/// What later steps need beyond the contours.
struct SkeletonOptions {
    std::vector<double> levels;
    int rings = 0;          ///< of neighbours round each contour
    double cell = 0;        ///< keeps the shoalest sounding of each band in cells of this size, to print; 0 for none
    double shape_error = 0; ///< keeps the shape of the whole seabed within this; 0 for not at all
};

/// The skeleton of one tile, whose mesh has all soundings within `loaded`. Vertices whose triangles may be others in
/// the whole survey are kept too.
std::vector<SkeletonVertex> skeleton_of(const Mesh& mesh, const Box& loaded, const std::function<bool(Point)>& in_tile,
                                        const std::function<float(Point)>& cell_diagonal,
                                        const SkeletonOptions& options, Progress& progress);

} // namespace leadline
