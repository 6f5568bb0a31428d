#pragma once

#include "core/tin/mesh.h"
#include "leadline/progress.h"

#include <optional>
#include <string>

namespace leadline {

/// A surface to measure, with the standard deviation of each vertex's depth if that is known.
struct Measured {
    const Mesh* mesh = nullptr;
    std::vector<double> sigmas{};
};

/// What the seabed is measured against: another surface, or else a level.
struct Reference {
    Measured surface{};
    double level = 0;
};

/// In cubic and square metres. Cut is where the seabed is shoaler than the reference.
struct Volume {
    double cut = 0;
    double fill = 0;
    double area = 0;
    double cut_area = 0;
    double net_sigma = no_value; ///< from independent errors of the soundings; a tide error comes on top

    double net() const { return cut - fill; }
};

/// Exact for the triangles, over the area that they have in common within the polygons, if any are given.
/// Throws UsageError if there is no such area.
Volume measure_volume(const Measured& seabed, const Reference& reference, std::span<const Polygon> within = {},
                      Progress& progress = no_progress());

/// The same from the depths at the centres of a grid's cells.
Volume grid_volume(const Mesh& seabed, const Reference& reference, std::span<const Polygon> within, double cell_size);

/// With their names: the TIN's volume, that in each polygon if there are several, and that on each grid.
std::vector<std::pair<std::string, Volume>> measure_volumes(const Measured& seabed, const Reference& reference,
                                                            std::span<const Polygon> within,
                                                            std::span<const double> cell_sizes, Progress& progress);

/// The water that is left when its surface has sunk to a depth.
struct Stage {
    double depth;
    double area;
    double volume;
};

/// From the shoalest depth, or datum if that is shoaler, to the deepest. An `interval` of 0 gives a few dozen rows.
std::vector<Stage> depth_area_volume(const Mesh& mesh, double interval);

} // namespace leadline
