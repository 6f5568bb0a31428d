#pragma once

#include "core/dredge/design.h"

namespace leadline {

/// In cubic and square metres. The *allowance* is the layer from the design down by the overdredge.
struct Quantities {
    double bottom = 0; ///< the area of the toe, or of a design surface

    // Of the first survey.
    double cut = 0;        ///< above the design
    double overdredge = 0; ///< in the allowance
    double fill = 0;       ///< the room below the design's bottom
    double cut_area = 0;
    double area = 0;       ///< the bottom that it covers, and the slopes as far as their allowance lies in the bed
    double unsurveyed = 0; ///< the bottom that it does not cover

    // Of the later survey.
    double remaining = 0; ///< above the design
    double remaining_area = 0;
    double unsurveyed_after = 0;

    // Between the two, where both cover the works. Whatever has settled since the first is taken off.
    double removed = 0; ///< from above the design
    double in_allowance = 0;
    double beyond_allowance = 0;
    double compared_area = 0;
    double unchecked = 0; ///< of the cut, where the later survey does not reach

    Quantities& operator+=(const Quantities& other);
    double payable() const { return removed + in_allowance; }
    double dug() const { return payable() + beyond_allowance; }
};

struct Bill {
    Quantities total;
    std::vector<Quantities> by_area;    ///< for each of the design's areas
    std::vector<Quantities> by_station; ///< for each stretch between two of its stations
};

/// Exact for the triangles and the design's planes. `after` may be null. Throws UsageError if a survey misses the
/// design's bottom altogether.
Bill measure_quantities(const Design& design, const Mesh& before, const Mesh* after,
                        Progress& progress = no_progress());

} // namespace leadline
