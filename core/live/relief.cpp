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

std::shared_ptr<const Relief::Tile> Relief::sampled(const Mesh& mesh, std::span<const Chunk> chunks,
                                                    const Box& box) const
{
    const auto near = std::ranges::find_if(chunks, [&](const Chunk& one) { return one.summary.extent.overlaps(box); });
    if (near == chunks.end())
        return nullptr;
    std::shared_ptr<Tile> tile;
    const auto lower = [&](Index column, Index row, double depth) {
        if (!tile)
            tile = blank_tile();
        float& cell = (*tile)[cell_in_tile(column, row, 0)];
        cell = std::min(cell, static_cast<float>(depth));
    };
    // The vertices hold the shoals, and the triangles fill the cells between them.
    mesh.each_vertex_in(box, [&, scale = 1 / cell_size_](Index v) {
        if (const Point p = (mesh.position[v] - box.min) * scale; mesh.in_use(v) && p.x < side && p.y < side)
            lower(Index(p.x), Index(p.y), mesh.depth[v]);
    });
    Index hint = near->first;
    for (Index row = 0; row < side; ++row) {
        for (Index i = 0; i < side; ++i) {
            const Index column = row % 2 == 0 ? i : side - 1 - i; // to and fro, for short walks
            if (tile && (*tile)[cell_in_tile(column, row, 0)] != empty)
                continue;
            if (const auto depth = depth_at(mesh, box.min + Point{column + 0.5, row + 0.5} * cell_size_, hint))
                lower(column, row, *depth);
        }
    }
    if (tile)
        fill_levels(*tile);
    return tile;
}

void Relief::update(const Mesh& mesh, std::span<const Chunk> chunks, std::span<const Box> changed)
{
    std::vector<std::size_t> stale;
    for (std::size_t i = 0; i < tiles_.size(); ++i)
        if (std::ranges::any_of(changed, [&](const Box& box) { return box.overlaps(bounds_of(i)); }))
            stale.push_back(i);
    parallel_blocks(stale.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        tiles_[stale[i]] = sampled(mesh, chunks, bounds_of(stale[i]));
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
