#pragma once

#include "core/chart/levels.h"
#include "core/tin/mesh.h"

namespace leadline {

/// Where the contour of a level crosses an edge whose ends lie in the bands `from` and `to`, on its two sides.
/// Either half-edge gives the same.
Point crossing_on(const Mesh& mesh, Index e, Band from, Band to, std::span<const double> levels, Band level);

/// A mesh sliced at rising levels. A *piece* is the part of one inside triangle that lies in one band.
class BandedMesh {
public:
    BandedMesh(const Mesh& sliced, std::span<const double> rising_levels);

    const Mesh& mesh;
    const std::span<const double> levels;
    const std::vector<Band> band; ///< of each vertex

    Index piece_count() const { return first_piece_.back(); }
    Index pieces_in(Index t) const { return first_piece_[t + 1] - first_piece_[t]; }
    Index piece(Index t, Band of_band) const { return first_piece_[t] + of_band - shoalest_band(t); }

    Point crossing(Index e, Band level) const
    {
        return crossing_on(mesh, e, band[mesh.from(e)], band[mesh.to(e)], levels, level);
    }

private:
    Band shoalest_band(Index t) const
    {
        const auto [a, b, c] = mesh.triangles[t].corner;
        return std::min({band[a], band[b], band[c]});
    }

    std::vector<Index> first_piece_;
};

} // namespace leadline
