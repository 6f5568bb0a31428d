#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// A column and a row.
struct Node {
    int x = 0;
    int y = 0;

    friend bool operator==(Node, Node) = default;
};

/// Some nodes of a rectangular lattice, numbered row by row. All but the numbering takes memory only where they are.
class NodeSet {
public:
    NodeSet() = default;
    /// Every node that lies from `before` to `after` steps, along both axes, from one of the `seeds`.
    explicit NodeSet(std::span<const Node> seeds, int before = 0, int after = 0);

    std::size_t size() const { return nodes_.size(); }
    const std::vector<Node>& nodes() const { return nodes_; }
    /// no_index if it is not in the set.
    Index at(int x, int y) const
    {
        x -= first_.x;
        y -= first_.y;
        if (x < 0 || y < 0 || x >= columns_ || y >= rows_)
            return no_index;
        return number_[std::size_t(y) * std::size_t(columns_) + std::size_t(x)];
    }
    Index at(Node node) const { return at(node.x, node.y); }

private:
    Node first_;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<Index> number_;
    std::vector<Node> nodes_;
};

/// The square cells on which the bed is estimated. A *place* is a position counted in cells.
struct BedLattice {
    Grid grid;
    NodeSet cells;

    double cell_size() const { return grid.transform[1]; }
    Point place_of(Point position) const { return grid.column_and_row(position); }
    Point centre(std::size_t cell) const { return {cells.nodes()[cell].x + 0.5, cells.nodes()[cell].y + 0.5}; }
    static Node node_at(Point place) { return {int(std::floor(place.x)), int(std::floor(place.y))}; }
    /// no_index beyond the cells.
    Index cell_at(Point place) const
    {
        const Box whole{{}, {double(grid.columns), double(grid.rows)}};
        return whole.contains(place) ? cells.at(node_at(place)) : no_index;
    }
    Point position_of(Point place) const { return grid.at(place.x, place.y); }
};

/// Replaces each value by the mean of those within `radius` nodes, twice, which is near to a Gaussian. It does not
/// reach across nodes that are not in the set.
void blur(std::vector<double>& values, const NodeSet& nodes, int radius);

/// Replaces each value by the largest within `radius` nodes, likewise.
void spread_largest(std::vector<double>& values, const NodeSet& nodes, int radius);

} // namespace leadline
