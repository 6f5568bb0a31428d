#pragma once

#include "core/geometry/geometry.h"
#include "leadline/progress.h"

#include <functional>

// Regions of the plane whose corners have whole coordinates, in exact arithmetic.
//
// A set of regions is held as the edges of their outlines, in any order. Crossing an edge from right to left adds its
// weight to the *winding number*, which is 0 far away. So joining two lists of edges adds their winding numbers, and
// the union of regions is wherever the sum is positive.

namespace leadline {

struct LatticeEdge {
    Point from;
    Point to;
    int weight = 1;
};

/// Holds the product of three differences of coordinates.
__extension__ using WideInteger = __int128;

/// Coordinates must be smaller than this for that to hold. 180 degrees in steps of 0.03 mm are.
inline constexpr double lattice_limit = 0x1p40;

inline WideInteger exact_cross(Point a, Point b)
{
    return WideInteger(std::int64_t(a.x)) * std::int64_t(b.y) - WideInteger(std::int64_t(a.y)) * std::int64_t(b.x);
}

/// Orders directions counter-clockwise, starting just past south.
inline bool turns_before(Point a, Point b)
{
    const bool a_east = Point{} < a;
    const bool b_east = Point{} < b;
    if (a_east != b_east)
        return a_east;
    return exact_cross(a, b) > 0;
}

/// Directs each edge from its lesser end, adds up those that coincide, and drops those that cancel. The result is
/// sorted.
std::vector<LatticeEdge> merged_edges(std::vector<LatticeEdge> edges);

/// Snap rounding (Hobby, 1999). The unit square round each end and each crossing is a *hot pixel*, and an edge is bent
/// through the centre of every hot pixel that it passes. Edges then meet only at their ends. None has moved by more
/// than half a step along either axis, so any point that is farther from them keeps its winding number.
std::vector<LatticeEdge> snap_rounded(const std::vector<LatticeEdge>& edges, Progress& progress);

/// The faces between edges that meet only at their ends, each with a label that its winding number gives it.
class LatticeFaces {
public:
    /// `label_of` must give 0 for a winding number of 0.
    LatticeFaces(const std::vector<LatticeEdge>& edges, const std::function<int(int)>& label_of);

    /// The edges between different labels, each weighted with the difference.
    std::vector<LatticeEdge> borders() const;

    struct LabelledLine {
        int label; ///< on its left
        Line points;
    };
    // Neither of these keeps a vertex at which a lone border runs straight on.

    /// The rings round each stretch of one label other than 0. They may touch themselves, but never cross.
    std::vector<LabelledLine> outlines() const;
    /// The lines that have a label other than 0 on their left, and a higher one on their right. No two may meet.
    std::vector<LabelledLine> steps_up() const;

private:
    /// An edge as seen from one of its ends.
    struct Spoke {
        Index vertex;
        Index twin; ///< the same edge from its other end
        int weight;
        int left = 0; ///< first the winding number, then the label
    };

    void find_winding_numbers(const std::vector<LatticeEdge>& edges);

    Point from(Index spoke) const { return position_[spokes_[spoke].vertex]; }
    Point to(Index spoke) const { return from(spokes_[spoke].twin); }
    int left(Index spoke) const { return spokes_[spoke].left; }
    int right(Index spoke) const { return left(spokes_[spoke].twin); }
    bool is_border(Index spoke) const { return left(spoke) != right(spoke); }
    /// The next spoke of the same vertex.
    Index clockwise(Index spoke) const;
    Index next_border_clockwise(Index spoke) const;
    /// Whether a line that leaves by this border needs the vertex.
    bool starts_at_corner(Index border) const;

    std::vector<Point> position_; ///< of the vertices, sorted
    std::vector<Index> first_;    ///< each vertex's first spoke, and then their number
    std::vector<Spoke> spokes_;   ///< by vertex, and in the order of turns_before()
};

} // namespace leadline
