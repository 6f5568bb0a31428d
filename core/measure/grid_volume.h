#pragma once

#include "core/measure/volume.h"

namespace leadline {

/// The volume on one grid, made in two ways. Both count the cells whose centres lie on both surfaces and within the
/// polygons.
///
/// De Wulf, Constales, Nuttens and Stal, "Grid models versus TIN: geometric accuracy of multibeam data processing".
struct GridVolumes {
    /// From the triangles' depths at the centres. Its deviation is only what sampling adds to that of the TIN's volume,
    /// for points at random; a grid's are more even, and do better.
    Volume of_tin;
    /// From the mean of the soundings in each cell, or the triangles' depth where it has none.
    Volume of_soundings;
};

GridVolumes grid_volumes(const Measured& seabed, const Reference& reference, std::span<const Polygon> within,
                         double cell_size, Progress& progress = no_progress());

} // namespace leadline
