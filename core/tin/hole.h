#pragma once

#include "core/tin/surface.h"

namespace leadline {

/// Some triangles of a mesh, and others to take their place within the same outline.
struct Hole {
    std::vector<Index> slots;      ///< of the old triangles
    std::vector<Triangle> filling; ///< their twins are left to refill()
    bool walled = false;           ///< whether some edge of the old triangles is a wall

    void clear()
    {
        slots.clear();
        filling.clear();
    }
};

/// Appends the constrained Delaunay triangles of a simple counter-clockwise polygon. Where its edges are `delaunay`
/// already, no corner can hide another, which saves the test.
void fill_polygon(const Mesh& mesh, std::span<const Index> polygon, std::uint8_t inside, bool delaunay,
                  std::vector<Triangle>& filling);

/// Swaps the filling in; it must have no more triangles than there are slots. Afterwards `hole.slots` lists where they
/// went, and the slots left over are blank and appended to `spare`. The outline keeps its marks.
void refill(Surface& surface, Hole& hole, std::vector<Index>& spare);

/// Moves the last triangles into the spare slots, which a mesh must not have when others read it.
void close_spare_slots(Surface& surface, std::vector<Index>& spare);

/// Whether a slot is blank.
inline bool is_spare(const Triangle& triangle)
{
    return triangle.corner[0] == triangle.corner[1];
}

} // namespace leadline
