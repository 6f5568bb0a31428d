#pragma once

#include "core/spline/bspline.h"

namespace leadline {

/// Where the coarsest grid lies on the ground.
struct Lattice {
    Point origin;
    double cell = 1; ///< metres

    Point to_cells(Point p) const { return (p - origin) * (1 / cell); }
    Point to_ground(Point p) const { return origin + p * cell; }
    Box to_ground(const Box& box) const { return {to_ground(box.min), to_ground(box.max)}; }
};

/// A biquadratic locally refined (LR) B-spline surface of depths, over some whole cells of a lattice. It is C1.
class Spline {
public:
    static constexpr double finest_element = 1.0 / 65536; ///< in cells
    static constexpr std::size_t most_elements = 20'000'000;

    /// A box without knots in it, and the terms that cover it.
    struct Element {
        Box box; ///< in cells
        Index first;
        Index end;

        /// From 0, 0 to 1, 1.
        Point local(Point in_cells) const
        {
            return {(in_cells.x - box.min.x) / box.width(), (in_cells.y - box.min.y) / box.height()};
        }
    };

    /// A weighted B-spline on one element.
    struct Term {
        Index function;
        Quadratic along_x;
        Quadratic along_y;

        double at(Point local) const
        {
            return (along_x[0] + local.x * (along_x[1] + local.x * along_x[2])) *
                   (along_y[0] + local.y * (along_y[1] + local.y * along_y[2]));
        }
    };

    /// A level surface, with one element in each cell.
    Spline(const Lattice& lattice, const Box& cells, double depth);
    /// Throws UsageError unless the B-splines are those of a spline over the cells.
    Spline(const Lattice& lattice, const Box& cells, std::vector<BSpline> functions);

    const Lattice& lattice() const { return lattice_; }
    const Box& cells() const { return cells_; }
    std::span<const BSpline> functions() const { return functions_; }
    std::span<const Element> elements() const { return elements_; }
    std::span<const Term> terms() const { return terms_; }
    std::span<const Term> terms_of(const Element& element) const
    {
        return terms().subspan(element.first, element.end - element.first);
    }
    void add_to_coefficient(std::size_t function, double change) { functions_[function].coefficient += change; }

    /// The nearest, for a point outside.
    Index element_at(Point in_cells) const;
    double depth_at(Point p) const;
    Point gradient_at(Point p) const;

    /// Inserts the lines, and extends others where that is needed to keep the B-splines linearly independent.
    /// The surface stays the same.
    void refine(std::vector<KnotLine> lines);

private:
    /// A leaf holds an element; any other node has two halves, of which `next` is the first.
    struct Node {
        Index next = 0;
        std::uint8_t axis = 2; ///< 2 for a leaf
        double at = 0;
    };

    void find_elements();
    void divide(Index node, const Box& box, const std::vector<Index>& covering);
    std::vector<bool> possibly_dependent() const;

    Lattice lattice_;
    Box cells_;
    std::vector<BSpline> functions_;
    std::vector<Node> nodes_; ///< a binary tree for each cell; their roots come first
    std::vector<Element> elements_;
    std::vector<Term> terms_;
};

/// The lines that halve a B-spline's knot intervals of at least that width, across its support.
std::vector<KnotLine> halving_lines(const BSpline& function, double least_width);

} // namespace leadline
