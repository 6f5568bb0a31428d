#pragma once

#include "core/geometry/geometry.h"

#include <array>
#include <functional>

namespace leadline {

// Knots are counted in cells of the coarsest grid, and are only ever put halfway between two others. That keeps them
// exact.

/// c[0] + c[1] u + c[2] u^2.
using Quadratic = std::array<double, 3>;

/// One biquadratic B-spline of a locally refined spline, which is the sum of weight * coefficient * B-spline.
struct BSpline {
    std::array<std::array<double, 4>, 2> knots; ///< along x, and along y
    double weight = 1;                          ///< makes the B-splines sum to 1
    double coefficient = 0;

    Box support() const { return {{knots[0][0], knots[1][0]}, {knots[0][3], knots[1][3]}}; }
    /// Its factor along one axis, over a stretch without knots, with u from 0 to 1.
    Quadratic piece(std::size_t axis, double from, double to) const;
};

/// A knot segment: the coordinate along `axis` is `at`, and the other one runs from `from` to `to`.
struct KnotLine {
    std::size_t axis;
    double at;
    double from;
    double to;
};

/// Whether two boxes have area in common.
inline bool share_area(const Box& a, const Box& b)
{
    return a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y;
}

/// The mesh of some B-splines, with touching segments joined.
std::vector<KnotLine> knot_lines(std::span<const BSpline> functions);

/// Splits every B-spline that a line crosses from side to side, theirs or a new one, until none is. Their sum stays the
/// same over `kept`; parts that lie outside it are dropped. The result is sorted by knots.
///
/// Dokken, Lyche and Pettersen, "Polynomial splines over locally refined box-partitions".
std::vector<BSpline> split_by(std::span<const BSpline> functions, std::vector<KnotLine> lines, const Box& kept);

} // namespace leadline
