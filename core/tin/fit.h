#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// Interpolation may put the surface this far below a sounding, in metres, by rounding alone.
inline constexpr double depth_rounding = 1e-9;

/// How the surface lies against accepted soundings, vertices or not. Errors are in metres.
class Fit {
public:
    static constexpr std::array tolerances{0.01, 0.1, 0.5};

    /// `excess` is how much deeper the surface is than the sounding.
    void add(double excess, double weight)
    {
        ++soundings;
        unsafe_count += excess > depth_rounding ? 1 : 0;
        worst_unsafe = std::max(worst_unsafe, excess);
        max_error = std::max(max_error, std::abs(excess));
        squares_ += excess * excess;
        weighted_squares_ += weight * excess * excess;
        weights_ += weight;
#pragma GCC unroll 3
        for (std::size_t i = 0; i < tolerances.size(); ++i)
            within_[i] += std::abs(excess) <= tolerances[i] ? 1U : 0U;
    }
    void add(const Fit& other);

    double rmse() const { return soundings > 0 ? std::sqrt(squares_ / double(soundings)) : 0; }
    double weighted_rmse() const { return weights_ > 0 ? std::sqrt(weighted_squares_ / weights_) : rmse(); }
    /// The share of the soundings that lie within `tolerances[i]`.
    double share_within(std::size_t i) const { return soundings > 0 ? double(within_[i]) / double(soundings) : 1; }

    std::size_t soundings = 0;
    std::size_t rejected = 0;
    std::size_t unsafe_count = 0; ///< soundings at which the surface is deeper than was measured
    std::vector<Index> unsafe;    ///< their vertices; in a large fit, only the worst of each few
    double worst_unsafe = 0;
    double max_error = 0;

private:
    double squares_ = 0;
    double weighted_squares_ = 0;
    double weights_ = 0;
    std::array<std::size_t, tolerances.size()> within_{};
};

/// The surface's depth at a vertex, retired or not; infinite if the surface does not reach it.
/// `hint` is a triangle near it, and is updated.
double depth_over(const Mesh& mesh, Index v, Index& hint);

/// The fit at the soundings of one of the mesh's VertexBlocks.
Fit measure_block(const Mesh& mesh, Index block, Index& hint);
Fit measure_fit(const Mesh& mesh);

/// For each vertex, how much deeper the surface is than its sounding; NaN where it has none that is accepted.
std::vector<float> signed_errors(const Mesh& mesh);

} // namespace leadline
