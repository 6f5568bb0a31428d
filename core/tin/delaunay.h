#pragma once

#include "core/tin/mesh.h"
#include "leadline/progress.h"

namespace leadline {

/// Replaces the triangles by the Delaunay triangulation of all vertices, on flat arrays. It has the same triangles as
/// a Triangulator's, cocircular points included, but takes no constraints. Ids should run along a Hilbert curve.
void triangulate_freely(Mesh& mesh, Progress& progress = no_progress());

/// Ids already run along a Hilbert curve. Inserting ever denser pseudo-random samples of it, each in that order,
/// keeps both the walks and the cavities short.
void order_in_rounds(std::vector<Index>& vertices);

} // namespace leadline
