#pragma once

#include "core/tin/mesh.h"

namespace leadline {

/// How sharply the surface folds at an edge.
enum class Criterion {
    abn,  ///< the angle between the two normals, in degrees
    jnd,  ///< the jump in slope across the edge
    wabn, ///< that angle times the edge's length in metres
};

/// At the edge from a to b, between the triangles that have `left` and `right` as their third corners.
/// It gives the same to the last bit from either side.
double fold_at(const Mesh& mesh, Criterion criterion, Index a, Index b, Index left, Index right);

/// Whether the criteria apply: the edge lies between two inside triangles, and is no breakline, which is meant to fold.
inline bool is_judged(const Mesh& mesh, Index e)
{
    return mesh.inside(e) && mesh.inside(mesh.twin(e)) && mesh.mark(e) != Mark::breakline;
}

struct Folding {
    double worst = 0;
    Index worst_edge = no_index;
    double mean = 0;
    std::size_t flipped = 0; ///< edges that are marked so
    /// Of the triangles: the circumradius over twice the inradius, which is 1 if they are equilateral.
    double worst_aspect = 1;
    double median_aspect = 1;
};

Folding measure_folding(const Mesh& mesh, Criterion criterion);

} // namespace leadline
