#pragma once

#include "core/survey/survey.h"
#include "core/tin/chunks.h"

#include <memory>

namespace leadline {

/// The shoalest depth in cells that double in size from level to level. It stands in for a surface that is too large to
/// draw, and hides no shoal. Copies share the tiles that they have in common.
class Relief {
public:
    /// With cells about `spacing` apart, or coarser if the extent is vast.
    Relief(const Box& extent, double spacing);

    double cell_size() const { return cell_size_; }
    const Box& extent() const { return extent_; }
    bool covers(const Box& box) const { return extent_.contains(box.min) && extent_.contains(box.max); }
    /// The coarsest level whose cells are no larger than `size`, or else the finest.
    int level_for(double size) const { return std::clamp(std::ilogb(size / cell_size_), 0, levels - 1); }
    /// NaN where there is no seabed.
    float at(Point p, int level) const
    {
        const Point place = (p - extent_.min) * (1 / cell_size_);
        if (!(place.x >= 0 && place.y >= 0 && place.x < across_ * side && place.y < up_ * side))
            return static_cast<float>(no_value);
        const auto column = static_cast<Index>(place.x);
        const auto row = static_cast<Index>(place.y);
        const auto& tile = tiles_[std::size_t{row / side} * across_ + column / side];
        if (!tile)
            return static_cast<float>(no_value);
        const float depth = (*tile)[cell_in_tile((column % side) >> level, (row % side) >> level, level)];
        return depth == empty ? static_cast<float>(no_value) : depth;
    }
    /// The shoalest depth in a box that is about as wide as it is high.
    float shoalest_in(const Box& box) const;

    /// Samples the mesh again wherever it has changed.
    void update(const Mesh& mesh, std::span<const Chunk> chunks, std::span<const Box> changed);
    /// Starts from the soundings alone.
    void add(const Survey& survey);

private:
    static constexpr int levels = 8;
    static constexpr Index side = 1U << (levels - 1);
    static constexpr float empty = std::numeric_limits<float>::infinity();
    using Tile = std::array<float, side * side * 4 / 3 + 1>;

    static std::size_t cell_in_tile(Index column, Index row, int level)
    {
        const Index width = side >> level;
        return (side * side - width * width) * 4 / 3 + row * width + column;
    }
    static std::shared_ptr<Tile> blank_tile();
    static void fill_levels(Tile& tile);
    Box bounds_of(std::size_t tile) const;
    void sample(const Mesh& mesh, std::span<const Chunk> chunks, const Box& box, const Box& changed,
                std::shared_ptr<Tile>& tile) const;

    Box extent_;
    double cell_size_;
    Index across_;
    Index up_;
    std::vector<std::shared_ptr<const Tile>> tiles_; ///< null where there is no seabed
};

} // namespace leadline
