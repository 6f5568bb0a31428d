#pragma once

#include "core/survey/survey.h"
#include "core/tin/mesh.h"
#include "leadline/progress.h"

namespace leadline {

/// The plan area of the water that is deeper than a level, and the volume below that level.
struct Below {
    double area = 0;
    double volume = 0;

    /// Adds a triangle, given how far each corner is below the level.
    void add(double triangle_area, std::array<double, 3> below);
};

/// Exact for the triangles. `levels` must rise.
std::vector<Below> water_below(const Mesh& mesh, std::span<const double> levels);

/// The area of one depth band before and after some steps, in square metres.
struct BandAreas {
    Range band; ///< the first and the last are open-ended
    double before = 0;
    double after = 0;
    double given_up = 0; ///< of the water that was deeper than the band's shoal limit

    std::string name() const;
};

std::vector<BandAreas> band_areas(const Mesh& original, const Mesh& present, std::span<const double> levels);

/// The root mean square of the change in depth at the original surface's vertices.
double rms_change(const Mesh& original, const Mesh& present);

/// The RMS change that uniform smoothing would make, as x passes and y metres, for 1, 2, 5 ... passes up to `most`.
std::vector<Point> smoothing_cost(const Mesh& original, int most, Progress& progress = no_progress());

/// How far the surface has been lifted, in metres.
Raster lift_map(const Mesh& original, const Mesh& present, int cells_across = 2500);

} // namespace leadline
