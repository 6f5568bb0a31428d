#pragma once

#include "core/measure/volume.h"
#include "core/survey/survey.h"

namespace leadline {

struct Difference {
    Raster change; ///< the second survey's depth minus the first's: positive where it has become deeper
    /// The change where it exceeds the two uncertainties together at 95 % confidence, else 0. Empty if none is known.
    std::vector<float> significant{};

    std::size_t cells = 0;
    Range range{};
    double mean = 0;
    double deviation = 0;
    double significant_share = no_value;
    std::vector<Point> histogram{}; ///< the middle of each bin, and its count of cells
};

/// Compares the surfaces at the centres of a grid's cells. Throws UsageError if they do not overlap.
Difference measure_difference(const Measured& first, const Measured& second, const Grid& grid);

} // namespace leadline
