#pragma once

#include "core/tin/locate.h"
#include "core/tin/surface.h"

namespace leadline {

/// Cuts lines into the surface without changing its shape: triangles are only split, never flipped.
class Cutter {
public:
    /// A line strays up to `tolerance` from its course to use a vertex that is there already.
    Cutter(Surface& surface, double tolerance)
        : surface_(surface), mesh_(surface.mesh()), tolerance_(tolerance), first_new_(mesh_.vertex_count())
    {
    }

    /// A vertex at a point; no_index if that is not on the surface.
    Index vertex_at(Point p);
    /// A vertex that far along an inside half-edge; no_index if a triangle beside it is too thin to split.
    Index vertex_on(Index e, double fraction);
    /// Lays edges from a vertex toward a point, as far as the surface reaches, and appends the vertices after the
    /// first.
    void cut(Index from, Point to, std::vector<Index>& path);
    /// Marks the edges that are no longer Delaunay. Until then the mesh breaks its contract.
    void finish();

private:
    Index vertex_in(Index t, Point p);
    Index next_vertex(Index from, Point to);
    bool can_split(const Location& location, Point p) const;
    Index split(const Location& location, Point p, double depth);

    Surface& surface_;
    const Mesh& mesh_;
    double tolerance_;
    Index first_new_;
    Index hint_ = 0;
};

} // namespace leadline
