#pragma once

#include "core/survey/survey.h"
#include "render/mesh_copy.h"
#include "render/pyramids.h"
#include "render/viewport.h"

namespace leadline::render {

/// The seabed sampled at each pixel of a viewport, top row first; NaN where there is none. The plan views draw this
/// instead of triangles, so that moving it about costs the same for any survey.
struct Field {
    explicit Field(const Viewport& sampled);

    Viewport viewport;
    std::vector<float> depth;  ///< for colours
    std::vector<float> relief; ///< for shading: the same, but without a raster's steps from cell to cell
};

void sample_mesh(const MeshCopy& copy, Field& field);
/// Of several cells in one pixel the shoalest shows.
void sample_raster(const Source& raster, Pyramids& pyramids, Field& field);
/// Whether the relief is fine enough for the field; only then is it sampled.
bool sample_relief(const Relief& relief, Field& field);

/// Which of several values in one pixel shows.
enum class Pick { least, greatest, largest_size };

/// Each of these fills in `pixels`, which has one value for each pixel of the viewport, and NaN where there is none
/// yet.
void sample_cells(const Grid& grid, std::span<const float> values, Pyramids& pyramids, Pick pick,
                  const Viewport& viewport, std::span<float> pixels);
void sample_points(std::span<const Point> points, std::span<const float> values, Pyramids& pyramids, Pick pick,
                   const Viewport& viewport, std::span<float> pixels);

} // namespace leadline::render
