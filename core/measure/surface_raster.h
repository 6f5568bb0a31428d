#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"

namespace leadline {

/// What the surface interpolates at each cell's centre, given a value for each vertex; NaN outside.
Raster sample_values(const Mesh& mesh, std::span<const double> values, const Grid& grid);

inline Raster sample_surface(const Mesh& mesh, const Grid& grid)
{
    return sample_values(mesh, mesh.depth, grid);
}

/// The survey's own grid if it is one north-up raster, else cells of a round size that hold a few soundings each.
Grid natural_grid(const Mesh& mesh, const Survey& survey);

/// Like sample_surface(), but no cell is deeper than a vertex or an accepted sounding that lies in it or on its edge.
Raster shoalest_raster(const Mesh& mesh, const Grid& grid);

} // namespace leadline
