#pragma once

#include "core/geometry/geometry.h"

#include <array>

namespace leadline {

/// A cell of a raster, with a depth.
struct Cell {
    std::int64_t column;
    std::int64_t row;
    double depth;
};

/// A range of cells, both ends included.
struct Window {
    std::int64_t left;
    std::int64_t right;
    std::int64_t top;
    std::int64_t bottom;
};

/// A triangle whose corners are cell centres. Which cells it holds is worked out exactly. A cell on an edge belongs to
/// one of the two triangles there, or to this one if the edge is `closed`.
class CellTriangle {
public:
    CellTriangle(const std::array<Cell, 3>& corner, const std::array<bool, 3>& closed)
    {
        const std::int64_t area = (corner[1].column - corner[0].column) * (corner[2].row - corner[0].row) -
                                  (corner[1].row - corner[0].row) * (corner[2].column - corner[0].column);
        const std::int64_t turn = area < 0 ? -1 : 1;
        window = {std::min({corner[0].column, corner[1].column, corner[2].column}),
                  std::max({corner[0].column, corner[1].column, corner[2].column}),
                  std::min({corner[0].row, corner[1].row, corner[2].row}),
                  std::max({corner[0].row, corner[1].row, corner[2].row})};
        if (turn * area <= 1) { // by Pick's theorem it holds nothing but its corners
            window.bottom = window.top - 1;
            return;
        }
        std::array<std::size_t, 2> found{};
        for (std::size_t i = 0; i < 3; ++i) {
            // Inside, a * column + b * row + c is not negative.
            const Cell& from = corner[i];
            const Cell& to = corner[(i + 1) % 3];
            const std::int64_t a = turn * (from.row - to.row);
            const std::int64_t b = turn * (to.column - from.column);
            const bool owned = closed[i] || a > 0 || (a == 0 && b > 0);
            if (a == 0) {
                window.bottom -= owned ? 0 : 1;
                continue;
            }
            const std::int64_t c = a * (window.left - from.column) + b * (window.top - from.row) - (owned ? 0 : 1);
            const std::size_t side = a > 0 ? 0 : 1;
            // Half a unit keeps the quotient clear of whole numbers, so that rounding cannot tip it.
            const double inverse = 1 / double(a);
            limits_[side][found[side]++] = limits_[side][1] = {-(double(c) + 0.5) * inverse, -double(b) * inverse};
        }
        left_ = window.left;
        top_ = window.top;

        // The plane starts from the first corner in raster order, so that its rounding does not depend on the
        // numbering.
        const auto order = [&](std::size_t i) { return corner[i].row << 32 | corner[i].column; };
        const std::size_t first = order(0) < order(1) ? (order(0) < order(2) ? 0 : 2) : order(1) < order(2) ? 1 : 2;
        origin = corner[first];
        const Cell& second = corner[(first + 1) % 3];
        const Cell& third = corner[(first + 2) % 3];
        const Point u{double(second.column - origin.column), double(second.row - origin.row)};
        const Point v{double(third.column - origin.column), double(third.row - origin.row)};
        gradient =
            (Point{v.y, -v.x} * (second.depth - origin.depth) - Point{u.y, -u.x} * (third.depth - origin.depth)) *
            (1 / cross(u, v));
    }

    /// The first and the last column that it holds in a row of its window. The first may be the greater.
    std::pair<std::int64_t, std::int64_t> span(std::int64_t row) const
    {
        const auto down = double(row - top_);
        const auto at = [&](const Limit& limit) { return limit.start + limit.slope * down; };
        // Truncating a positive number rounds down, and the limits are never far below zero.
        constexpr std::int64_t lift = 4;
        return {left_ + static_cast<std::int64_t>(std::max(at(limits_[0][0]), at(limits_[0][1])) + lift) - lift + 1,
                left_ + static_cast<std::int64_t>(std::min(at(limits_[1][0]), at(limits_[1][1])) + lift) - lift};
    }

    double depth_at(std::int64_t column, std::int64_t row) const
    {
        return origin.depth + gradient.y * double(row - origin.row) + gradient.x * double(column - origin.column);
    }

    Window window{};
    Cell origin{};
    Point gradient; ///< per column and per row

private:
    struct Limit {
        double start;
        double slope;
    };

    std::array<std::array<Limit, 2>, 2> limits_{}; ///< two on the left, two on the right
    std::int64_t left_ = 0;
    std::int64_t top_ = 0;
};

} // namespace leadline
