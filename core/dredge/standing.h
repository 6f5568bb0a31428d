#pragma once

#include "core/dredge/design.h"
#include "core/measure/volume.h"

namespace leadline {

/// A connected piece of the bed that stands above the design.
struct HighSpot {
    Point position{}; ///< where it stands highest
    double depth = 0; ///< there
    double height = 0;
    double area = 0;
    double volume = 0;
};

/// What stands above a design in one survey.
struct Standing {
    std::vector<HighSpot> spots; ///< the highest first
    /// Of its volume, from independent errors of the soundings; NaN if those are not known.
    double sigma = no_value;
    Line hull{}; ///< round the places where the side slopes leave the bed
};

Standing find_standing(const Measured& bed, const Design& design, Progress& progress = no_progress());

/// The stretches of a survey's boundary at which a design with side slopes still lies in the bed, allowance included.
/// The slopes go on there, by an amount that nobody has measured.
std::vector<Segment> open_edges(const Mesh& bed, const Design& design);

} // namespace leadline
