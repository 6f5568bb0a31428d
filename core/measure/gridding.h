#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"
#include "leadline/progress.h"

// Grids that estimate the seabed. Unlike shoalest_raster(), none of them is safe.

namespace leadline {

enum class Gridding {
    laplace, ///< the Laplace estimate at each cell's centre
    linear,  ///< the triangles' depth there
    mean,    ///< the mean of the soundings in the cell; where it has none, the triangles' depth
};
inline constexpr std::array gridding_names{"laplace", "linear", "mean"};

/// Depths, in the cells whose centres lie on the surface.
Raster grid_depths(const Mesh& mesh, const Grid& grid, Gridding method, Progress& progress = no_progress());

/// The soundings that a surface answers for, as cells and vertices, in the order of the cells.
std::vector<std::pair<std::size_t, Index>> soundings_by_cell(const Mesh& mesh, const Grid& grid);

/// How many of those soundings are shoaler than the cell that they lie in.
std::size_t count_unsafe(const Mesh& mesh, const Raster& depths);

/// How far the triangles are from the Laplace surface of the first vertices, after some passes of densifying.
struct DensifiedError {
    int passes;
    double growth; ///< the vertices, over those at first
    double rms;    ///< metres
};

/// From no pass to `most`, with Densify's own threshold and on all triangles. A large surface is tried at its middle.
std::vector<DensifiedError> densification_errors(const Mesh& mesh, int most, Progress& progress = no_progress());

} // namespace leadline
