#pragma once

#include "core/tin/locate.h"

namespace leadline {

/// The triangles that a new vertex would replace: those whose circumcircles hold it, as far as they can be reached
/// without crossing a wall. The corners of the rim are the point's natural neighbours.
struct Cavity {
    struct Rim {
        Index from;
        Index to;
        Index outer; ///< the half-edge beyond, or no_index
        std::uint8_t inside;
        Mark mark;
    };

    std::vector<Index> triangles;
    std::vector<Rim> rim; ///< counter-clockwise; closed unless the point lies on the convex hull
};

enum class Spread {
    delaunay,
    none, ///< only the triangles that the point is in or on
};

/// `location` is where p lies, in a triangle or on an edge. The result lasts until this thread's next call.
const Cavity& find_cavity(const Mesh& mesh, Point p, const Location& location, Spread spread = Spread::delaunay);

} // namespace leadline
