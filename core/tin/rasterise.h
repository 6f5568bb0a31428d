#pragma once

#include "core/tin/plane.h"

namespace leadline {

/// The cells whose centres lie from `low` to `high`, as a half-open range within `count`.
inline std::pair<int, int> centres_between(double low, double high, int count)
{
    // Truncating a positive number rounds down, and is much faster than floor().
    const auto below = [&](double edge) { return static_cast<int>(std::clamp(edge + 0.5, 0.0, double(count))); };
    return {below(low - 1e-6), below(high + 1e-6)};
}

/// Calls `visit(column, row, value)` for each cell whose centre a triangle covers. Its corners are given in cells.
template <class Visit>
void rasterise(const std::array<Point, 3>& corner, const std::array<double, 3>& values, int columns, int rows,
               const Visit& visit)
{
    const auto [top, bottom] = centres_between(std::min({corner[0].y, corner[1].y, corner[2].y}),
                                               std::max({corner[0].y, corner[1].y, corner[2].y}), rows);
    const auto [first, last] = centres_between(std::min({corner[0].x, corner[1].x, corner[2].x}),
                                               std::max({corner[0].x, corner[1].x, corner[2].x}), columns);
    if (top == bottom || first == last)
        return;
    const Plane plane(corner, values);
    for (int row = top; row < bottom; ++row) {
        Range span;
        for (std::size_t i = 0; i < 3; ++i) {
            const Point from = corner[i];
            const Point to = corner[(i + 1) % 3];
            if (const double fraction = (row + 0.5 - from.y) / (to.y - from.y); fraction > -1e-6 && fraction < 1 + 1e-6)
                span.add(between(from, to, fraction).x);
        }
        const auto [left, right] = centres_between(span.min, span.max, columns);
        for (int column = left; column < right; ++column)
            visit(column, row, plane.at({column + 0.5, row + 0.5}));
    }
}

} // namespace leadline
