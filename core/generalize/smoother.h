#pragma once

#include "core/tin/surface.h"

namespace leadline {

/// Smoothing passes over some vertices, on a private copy of their depths. The Laplace weights depend only on x and y,
/// so they are computed once, as a sparse matrix.
class Smoother {
public:
    Smoother(const Mesh& mesh, std::vector<Index> vertices);

    void pass();
    void write_to(Surface& surface) const;

private:
    /// Rows are packed in slices of this many, padded to one length. The inner loop then has no branch to mispredict.
    static constexpr Index lanes = 8;

    /// One entry of each row of a slice.
    struct Terms {
        std::array<Index, lanes> column{};
        std::array<float, lanes> weight{};
    };

    std::vector<Index> vertices_;    ///< the vertex of each row
    std::vector<Index> slice_start_; ///< into terms_
    std::vector<Terms> terms_;
    std::vector<double> depth_; ///< the rows, padding to a whole slice, then the neighbours that stay put
    std::vector<double> next_depth_;
};

} // namespace leadline
