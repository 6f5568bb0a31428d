#include "core/chart/contours.h"

namespace leadline {
namespace {

class Tracer {
public:
    explicit Tracer(const BandedMesh& banded) : banded_(banded), mesh_(banded.mesh), visited_(banded.piece_count()) {}

    /// Follows each contour that enters over `entry` and has not been traced yet. A half-edge that leads from deep to
    /// shoal is an entry, since the shoal is then on the right.
    void start_at(Index entry)
    {
        for (Band level = banded_.band[mesh_.to(entry)]; level < banded_.band[mesh_.from(entry)]; ++level)
            if (!visited_[banded_.piece(triangle_of(entry), level)])
                follow(entry, level);
    }

    Tracing tracing;

private:
    void follow(Index entry, Band level)
    {
        Line points{banded_.crossing(entry, level)};
        Index exit = no_index;
        Index e = entry;
        do {
            visited_[banded_.piece(triangle_of(e), level)] = true;
            // The contour leaves between the third corner and whichever end of the entry is on its other side.
            exit = banded_.band[mesh_.opposite(e)] > level ? next_edge(e) : previous_edge(e);
            points.push_back(banded_.crossing(exit, level));
            e = mesh_.twin(exit);
        } while (e != entry && mesh_.inside(e));
        tracing.contours.push_back({banded_.levels[level], std::move(points)});
        tracing.routes.push_back({level, entry, exit});
    }

    const BandedMesh& banded_;
    const Mesh& mesh_;
    std::vector<bool> visited_; ///< by the piece on the contour's shoal side
};

} // namespace

Tracing trace_contours(const BandedMesh& banded)
{
    const Mesh& mesh = banded.mesh;
    Tracer tracer(banded);
    // Open lines must start at the boundary; whatever is left after them is a ring.
    for (const bool open : {true, false})
        for (Index t = 0; t < mesh.triangle_count(); ++t)
            if (banded.pieces_in(t) > 1)
                for (Index e = 3 * t; e < 3 * t + 3; ++e)
                    if (mesh.on_boundary(e) == open)
                        tracer.start_at(e);
    return std::move(tracer.tracing);
}

} // namespace leadline
