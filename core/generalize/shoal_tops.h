#pragma once

#include "core/chart/paper.h"
#include "core/geometry/offset.h"
#include "core/tin/mesh.h"

namespace leadline {

/// The ground that a shoal's ring must hold.
struct ShoalTop {
    /// The outlines of the figures that could print its least depth, the one furthest within the shoal first.
    std::vector<Box> figures;
};

/// Finds the least depths of shoals.
class LeastDepths {
public:
    LeastDepths(const Mesh& mesh, std::span<const double> levels, const Paper& paper);

    /// One for each of the `outlines` at a level that has a shoal on its left and none of the `shoaler` points within.
    /// A slope that runs out of the survey is no shoal.
    std::vector<ShoalTop> tops_within(std::span<const Line> outlines, std::size_t level,
                                      std::span<const Point> shoaler) const;

private:
    const Mesh& mesh_;
    std::span<const double> levels_;
    Paper paper_;
    std::vector<std::vector<Index>> by_band_; ///< soundings, and the vertices of the boundary
    std::vector<bool> on_boundary_;
};

} // namespace leadline
