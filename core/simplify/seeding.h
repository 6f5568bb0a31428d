#pragma once

#include "core/simplify/refine.h"

namespace leadline {

// Ways to rank samples without trying them. `surface` is the mesh that the samples were taken from; a raster's samples
// do not need it.

/// Every sample, by its weighted mean distance from the lines between four pairs of opposite neighbours.
///
/// Chen and Guevara, "Systematic selection of very important points from digital terrain model".
std::vector<Ranked> very_important_points(const Samples& samples, const Mesh& surface, const Scoring& scoring);

/// That many samples, scattered as if by chance but the same in every run.
std::vector<Ranked> random_seeds(const Samples& samples, std::size_t count);

struct VariationOptions {
    int radius = 3;              ///< of the window, in cells
    std::size_t cell_size = 256; ///< a part of the quadtree with at most this many cells is not split
    double threshold = 0.05;     ///< nor one whose variation, scaled from 0 to 1, is at most this
};

/// The most varying sample in each part of a quadtree that is finer where the bed varies more.
/// Scattered samples are judged on a grid of their own density.
std::vector<Ranked> variation_seeds(const Samples& samples, const Mesh& surface, const VariationOptions& options);

} // namespace leadline
