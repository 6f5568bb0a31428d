#pragma once

#include "core/simplify/cell_triangle.h"
#include "core/simplify/samples.h"

namespace leadline {

/// Depths in rows; NaN where there is no sample.
struct CellValues {
    std::span<const double> depth;
    std::span<const float> weight; ///< empty when all weigh the same
    std::int64_t columns = 0;

    /// A scan reads whole vectors, so it needs this many cells.
    static constexpr std::size_t fewest = 64;
};

/// Adds to a score the cells that lie in both the triangle and the window. A sample's id is its cell's number.
/// It uses the widest vector instructions that the processor has; all give the same priority and sample.
void scan_cells(const CellValues& values, const CellTriangle& triangle, const Window& window, const Scoring& scoring,
                Score& score);

} // namespace leadline
