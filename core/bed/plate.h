#pragma once

#include "core/bed/multigrid.h"

namespace leadline {

/// A depth that the plate is drawn to, at a place on its lattice.
struct Observation {
    Point place;
    double depth = 0;
    double weight = 1;
};

/// The direction of the slope in a cell, at twice its angle so that up and down are alike. Its length, from 0 to 1,
/// says how well the slopes round the cell agree on it.
using Grain = Point;

/// A smooth sheet of biquadratic B-splines that is fitted to some depths. It resists bending, and stretching along
/// the contours. With lengths in cells, it minimises
///
///     sum of w (z - depth)^2  +  stiffness * integral of (zxx^2 + 2 zxy^2 + zyy^2 + along * c^2 (t . grad z)^2)
///
/// where t runs across the grain, and c is the grain's length.
class Plate {
public:
    /// It starts level, at `depth`. The lattice must outlive it.
    Plate(const BedLattice& lattice, double depth);

    struct Constants {
        double stiffness;
        double along;
        double tolerance; ///< in metres
    };
    /// Goes on from its present shape. The observations must lie in cells; `grain` has a value for each cell.
    void fit(std::span<const Observation> observations, std::span<const Grain> grain, const Constants& constants,
             const std::function<void()>& poll);

    /// NaN beyond the cells.
    double depth_at(Point place) const;
    /// At the centre of a cell, in metres for each cell.
    Point slope_in(std::size_t cell) const;
    /// The size of the second derivatives there.
    double bend_in(std::size_t cell) const;

private:
    using Weights = std::array<double, 3>;
    double weighted_sum(Node cell, const Weights& along_x, const Weights& along_y) const;

    const BedLattice& lattice_;
    double level_;
    SplineEquations equations_;
    SplineEquations::Values coefficients_; ///< of the depth less level_
};

} // namespace leadline
