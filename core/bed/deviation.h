#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// How far an estimate missed a sounding that was withheld from it.
struct Miss {
    double remoteness; ///< of the sounding from those that were kept
    double error;      ///< over the roughness there
};

/// A standard deviation that grows with remoteness, such that some 95 % of errors lie within two of it. The root mean
/// square of the misses would not do: a few steep places make most of it.
class DeviationCurve {
public:
    /// There must be misses.
    explicit DeviationCurve(std::vector<Miss> misses);

    double at(double remoteness) const;

private:
    Line knots_; ///< remoteness and deviation, both rising
};

} // namespace leadline
