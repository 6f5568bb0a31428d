#pragma once

#include "core/geometry/region.h"
#include "core/spline/fit_spline.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"

namespace leadline {

/// A spline, trimmed to its soundings. A surface that was fitted in tiles has one for each tile.
struct SplinePatch {
    Spline spline;
    std::vector<Polygon> outline; ///< it may reach beyond the spline's cells

    Box extent() const { return spline.lattice().to_ground(spline.cells()); }
};

/// The polygons that a surface covers.
std::vector<Polygon> outline_of(const Mesh& mesh);

/// Fits to the soundings that a surface answers for, and trims to its boundary. A tolerance of 0 takes the default.
SplinePatch fit_patch(const Mesh& mesh, SplineOptions options, Progress& progress = no_progress());

/// Some rows and columns of a north-up grid.
struct RasterWindow {
    Index column = 0;
    Index row = 0;
    Raster depths{Grid{}};
};

/// The depths at the centres of the cells that the patch holds. A cell that touches the outline counts as inside.
RasterWindow sample_patch(const SplinePatch& patch, const Grid& grid);

/// Gives the vertices within a region the patch's depths, as far as its cells reach. Returns how many.
std::size_t drape_on(Surface& surface, const SplinePatch& patch, const Region& region);

/// Cuts a tile's spline back to its `core`, so that it meets those of the tiles round it with the same value and
/// gradient.
///
/// `fits` has the tile's own spline and those of its neighbours, each with its core, in an order that all tiles agree
/// on. Each must reach three cells beyond its core, and cores must be wider than eight. All take each other's knot
/// lines, and so get the same B-splines across a seam. Each of those takes its coefficient from the nearest core, or
/// with `safe` the shoalest.
Spline stitch(const Box& core, std::span<const std::pair<Box, Spline>> fits, bool safe);

} // namespace leadline
