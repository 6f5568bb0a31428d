#include "core/live/relief.h"

#include "core/platform/parallel.h"
#include "core/tin/locate.h"

namespace leadline {

namespace {

/// A thin survey in a large box gets larger cells, so that the table of tiles stays small.
constexpr Index most_tiles_across = 256;

} // namespace

Relief::Relief(const Box& extent, double spacing)
    : extent_(extent.grown(spacing / 2)), cell_size_(std::max(spacing, extent.diagonal() / (most_tiles_across * side))),
      across_(Index(extent_.width() / cell_size_) / side + 1), up_(Index(extent_.height() / cell_size_) / side + 1),
      tiles_(std::size_t{across_} * up_)
{
}

float Relief::shoalest_in(const Box& box) const
{
    const int level = level_for(std::max(box.width(), box.height()));
    const double step = cell_size_ * (1U << level);
    const int columns = static_cast<int>(box.width() / step) + 1;
    const int rows = static_cast<int>(box.height() / step) + 1;
    auto depth = static_cast<float>(no_value);
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column)
            if (const float found = at(
                    box.min + Point{(column + 0.5) * box.width() / columns, (row + 0.5) * box.height() / rows}, level);
                found < depth || std::isnan(depth))
                depth = found;
    return depth;
}

std::shared_ptr<Relief::Tile> Relief::blank_tile()
{
    auto tile = std::make_shared<Tile>();
    tile->fill(empty);
    return tile;
}

void Relief::fill_levels(Tile& tile)
{
    // Each coarser cell takes the shoalest of four, so that no shoal vanishes from afar.
    for (int level = 1; level < levels; ++level) {
        for (Index row = 0; row < side >> level; ++row) {
            for (Index column = 0; column < side >> level; ++column) {
                const std::size_t low = cell_in_tile(2 * column, 2 * row, level - 1);
                const std::size_t high = cell_in_tile(2 * column, 2 * row + 1, level - 1);
                tile[cell_in_tile(column, row, level)] =
                    std::min({tile[low], tile[low + 1], tile[high], tile[high + 1]});
            }
        }
    }
}

Box Relief::bounds_of(std::size_t tile) const
{
    const std::size_t row = tile / across_;
    const Point corner = extent_.min + Point{double(tile % across_), double(row)} * (side * cell_size_);
    return {corner, corner + Point{1, 1} * (side * cell_size_)};
}

/// Redoes the finest cells that `changed` touches, of the tile in `box`. A null tile is made once it has a depth.
void Relief::sample(const Mesh& mesh, std::span<const Chunk> chunks, const Box& box, const Box& changed,
                    std::shared_ptr<Tile>& tile) const
{
    const double scale = 1 / cell_size_;
    const auto cell = [&](double offset) { return Index(std::clamp(offset * scale, 0.0, side - 1.0)); };
    const Index left = cell(changed.min.x - box.min.x);
    const Index right = cell(changed.max.x - box.min.x);
    const Index bottom = cell(changed.min.y - box.min.y);
    const Index top = cell(changed.max.y - box.min.y);
    for (Index row = bottom; tile && row <= top; ++row)
        std::fill_n(&(*tile)[cell_in_tile(left, row, 0)], right - left + 1, empty);

    const Box reach{
        {std::max(box.min.x, changed.min.x - 2 * cell_size_), std::max(box.min.y, changed.min.y - 2 * cell_size_)},
        {std::min(box.max.x, changed.max.x + 2 * cell_size_), std::min(box.max.y, changed.max.y + 2 * cell_size_)}};
    const auto near =
        std::ranges::find_if(chunks, [&](const Chunk& one) { return one.summary.extent.overlaps(reach); });
    if (near == chunks.end())
        return;
    const auto lower = [&](Index column, Index row, double depth) {
        if (!tile)
            tile = blank_tile();
        float& shoalest = (*tile)[cell_in_tile(column, row, 0)];
        shoalest = std::min(shoalest, static_cast<float>(depth));
    };
    // The vertices hold the shoals, and the triangles fill the cells between them.
    Index hint = near->first;
    mesh.each_vertex_in(reach, [&](Index v) {
        const Point p = (mesh.position[v] - box.min) * scale;
        if (mesh.in_use(v) && p.x >= left && p.x < right + 1 && p.y >= bottom && p.y < top + 1)
            lower(Index(p.x), Index(p.y), mesh.depth[v]);
    });
    for (Index row = bottom; row <= top; ++row) {
        for (Index i = left; i <= right; ++i) {
            const Index column = row % 2 == 0 ? i : left + right - i; // to and fro, for short walks
            if (tile && (*tile)[cell_in_tile(column, row, 0)] != empty)
                continue;
            if (const auto depth = depth_at(mesh, box.min + Point{column + 0.5, row + 0.5} * cell_size_, hint))
                lower(column, row, *depth);
        }
    }
}

void Relief::update(const Mesh& mesh, std::span<const Chunk> chunks, std::span<const Box> changed)
{
    std::vector<std::size_t> stale;
    for (std::size_t i = 0; i < tiles_.size(); ++i)
        if (std::ranges::any_of(changed, [box = bounds_of(i)](const Box& one) { return one.overlaps(box); }))
            stale.push_back(i);
    parallel_blocks(stale.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        const Box box = bounds_of(stale[i]);
        std::shared_ptr<Tile> tile = tiles_[stale[i]] ? std::make_shared<Tile>(*tiles_[stale[i]]) : nullptr;
        for (const Box& one : changed)
            if (one.overlaps(box))
                sample(mesh, chunks, box, one, tile);
        if (tile)
            fill_levels(*tile);
        tiles_[stale[i]] = std::move(tile);
    });
}

void Relief::add(const Survey& survey)
{
    std::vector<std::shared_ptr<Tile>> tiles(tiles_.size());
    for (const Source& source : survey.sources) {
        source.for_each([&](std::size_t i) {
            const Point place = (source.position(i) - extent_.min) * (1 / cell_size_);
            const auto column = static_cast<Index>(place.x);
            const auto row = static_cast<Index>(place.y);
            auto& tile = tiles[std::size_t{row / side} * across_ + column / side];
            if (!tile)
                tile = blank_tile();
            float& cell = (*tile)[cell_in_tile(column % side, row % side, 0)];
            cell = std::min(cell, static_cast<float>(source.depth[i]));
        });
    }
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        if (tiles[i])
            fill_levels(*tiles[i]);
        tiles_[i] = tiles[i];
    }
}

} // namespace leadline
