#pragma once

#include "core/simplify/cell_scan.h"

namespace leadline {

/// Bounds the depths in each small block of cells by two parallel planes. Most blocks under a large triangle then need
/// no scan, as they cannot hold its worst sample.
class CellBlocks {
public:
    static constexpr std::int64_t side = 16;

    explicit CellBlocks(const CellValues& values);

    /// The priority and the sample that scanning the whole triangle would give.
    Score search(const CellTriangle& triangle, const Scoring& scoring) const;

private:
    struct Block {
        Point gradient;
        Range offset;     ///< of the depths from the plane through zero at the block's first cell
        float weight = 0; ///< the largest
    };

    Block measure(const Window& window) const;

    CellValues values_;
    std::int64_t across_;
    std::vector<Block> blocks_;
};

} // namespace leadline
