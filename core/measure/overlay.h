#pragma once

#include "core/geometry/segment_index.h"
#include "core/tin/mesh.h"

namespace leadline {

/// A convex polygon, counter-clockwise, as offsets from an origin near it. That keeps UTM-sized coordinates exact.
struct Piece {
    Point origin;
    std::array<Point, 12> corner{};
    std::size_t size = 0;

    static Piece of_triangle(const Mesh& mesh, Index t);
    /// Keeps what lies left of the line from a to b, which are offsets too.
    void clip(Point a, Point b);
};

/// Cuts convex pieces along the triangles of a mesh, exactly but for rounding.
class Overlay {
public:
    /// The mesh must outlive it.
    explicit Overlay(const Mesh& mesh);

    /// What one thread needs.
    struct Workspace {
        Index hint = 0;
        std::vector<Index> pending;
        std::vector<Index> seen; ///< a hash table
        std::vector<std::pair<Index, Piece>> parts;
    };

    /// Leaves in `work.parts` the part of a piece within each inside triangle that it overlaps.
    void cut(const Piece& piece, Workspace& work) const;

private:
    const Mesh& mesh_;
    SegmentIndex hull_;
};

/// A mesh whose inside triangles fill the polygons. Throws UsageError if an outline crosses itself or another.
Mesh mesh_of_polygons(std::span<const Polygon> polygons);

} // namespace leadline
