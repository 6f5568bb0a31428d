#include "core/live/live_surface.h"

#include "core/chart/levels.h"
#include "core/geometry/box_cover.h"
#include "core/geometry/region.h"
#include "core/platform/parallel.h"

#include <numeric>

namespace leadline {

// Everything that the views show of a surface is kept in parts: contours by chunks of triangles, the fit by blocks of
// vertices, the relief by tiles. A change only marks the parts that it touches as stale, and each is worked out again
// when it is next asked for. A brush stroke thus costs the same on any size of survey.

namespace {

std::size_t parts_of(Index count, Index size)
{
    return (count + size - 1) / size;
}

} // namespace

LiveSurface::LiveSurface(const Mesh& mesh) : mesh_(mesh)
{
    spoil_everything();
}

void LiveSurface::spoil_everything()
{
    std::vector<Index> all(parts_of(mesh_.triangle_count(), Chunk::size));
    std::iota(all.begin(), all.end(), 0);
    remeasure(all);
    blocks_.assign(parts_of(mesh_.vertex_count(), VertexBlocks::size), {});
    stale_relief_ = {Region{}.bounds()};
}

void LiveSurface::remeasure(std::span<const Index> chunks)
{
    chunks_.resize(parts_of(mesh_.triangle_count(), Chunk::size));
    contours_.resize(chunks_.size());
    parallel_blocks(chunks.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        const Index first = chunks[i] * Chunk::size;
        chunks_[chunks[i]] = measure_chunk(mesh_, first, std::min(first + Chunk::size, mesh_.triangle_count()));
        contours_[chunks[i]].reset();
    });
}

void LiveSurface::note(const Delta& delta)
{
    if (delta.empty())
        return;
    // Beyond this share of the triangles, finding what has changed costs more than it saves.
    constexpr Index large_share = 16;
    if (delta.depth.ids.size() + delta.triangles.ids.size() + delta.triangles.after.tail.size() >
        mesh_.triangle_count() / large_share) {
        spoil_everything();
        return;
    }

    const std::vector<Index> triangles = changed_triangles(delta, mesh_);
    std::vector<Index> chunks;
    const auto add_chunk = [&](Index t) {
        if (chunks.empty() || chunks.back() != t / Chunk::size)
            chunks.push_back(t / Chunk::size);
    };
    std::ranges::for_each(triangles, add_chunk);
    if (delta.triangles.resized)
        add_chunk(mesh_.triangle_count() - 1);
    remeasure(chunks);

    std::vector<Box> boxes;
    boxes.reserve(triangles.size());
    for (const Index t : triangles)
        boxes.push_back(bounds(mesh_.corners(t)));
    // Where the hull has shrunk, no triangle is left to say so.
    for (const Index v : delta.edge.ids)
        if (mesh_.retired(v))
            boxes.push_back({mesh_.position[v], mesh_.position[v]});
    boxes = cover_of(std::move(boxes));
    stale_relief_.insert(stale_relief_.end(), boxes.begin(), boxes.end());
    constexpr std::size_t most_stale_boxes = 1000; // they pile up for as long as no view asks for the relief
    if (stale_relief_.size() > most_stale_boxes)
        stale_relief_ = {Region{}.bounds()};

    if (delta.position.resized)
        blocks_.resize(std::min<std::size_t>(blocks_.size(), delta.position.kept / VertexBlocks::size));
    blocks_.resize(parts_of(mesh_.vertex_count(), VertexBlocks::size));
    for (const auto* ids : {&delta.sounding.ids, &delta.role.ids})
        for (const Index v : *ids)
            blocks_[v / VertexBlocks::size].reset();
    // A retired sounding is judged by whatever triangle lies over it, so blocks are found by position.
    for (const Box& box : boxes)
        for (Index block = 0; block < blocks_.size(); ++block)
            if (mesh_.blocks.may_overlap(block, box))
                blocks_[block].reset();
}

void LiveSurface::set_levels(std::vector<double> levels)
{
    // Rejecting a spike can take a level away that no other chunk has.
    const auto crossing = [](const Chunk& chunk, std::span<const double> all) {
        const Band first = band_of(chunk.summary.depth.min, all);
        return all.subspan(first, std::max(first, band_of(chunk.summary.depth.max, all)) - first);
    };
    for (std::size_t i = 0; i < chunks_.size(); ++i)
        if (!std::ranges::equal(crossing(chunks_[i], levels_), crossing(chunks_[i], levels)))
            contours_[i].reset();
    levels_ = std::move(levels);
}

double LiveSurface::untraced_share() const
{
    return double(std::count(contours_.begin(), contours_.end(), nullptr)) /
           double(std::max<std::size_t>(contours_.size(), 1));
}

const LiveContours& LiveSurface::contours()
{
    std::vector<std::size_t> stale;
    for (std::size_t i = 0; i < contours_.size(); ++i)
        if (!contours_[i])
            stale.push_back(i);
    parallel_blocks(stale.size(), 1, [&](std::size_t i, std::size_t /*end*/) {
        contours_[stale[i]] = std::make_shared<const ChunkContours>(trace_chunk(mesh_, chunks_[stale[i]], levels_));
    });
    return contours_;
}

std::shared_ptr<const Relief> LiveSurface::relief()
{
    if (mesh_.triangle_count() <= most_drawn_triangles)
        return nullptr;
    if (stale_relief_.empty())
        return relief_;
    MeshSummary whole;
    for (const Chunk& chunk : chunks_)
        whole.add(chunk.summary);
    const bool reusable = relief_ && relief_->covers(whole.extent);
    // The views may still be reading the old one, so a copy is updated; it shares the tiles that stay. The cells are a
    // hair wider than the vertices are apart, so that each holds one of a raster's.
    const double spacing = 1.001 * std::sqrt(2 * whole.area / double(whole.triangles));
    auto fresh = reusable ? std::make_shared<Relief>(*relief_) : std::make_shared<Relief>(whole.extent, spacing);
    fresh->update(mesh_, chunks_, reusable ? stale_relief_ : std::vector{whole.extent});
    stale_relief_.clear();
    return relief_ = fresh;
}

void LiveSurface::update_blocks()
{
    std::vector<Index> stale;
    for (Index block = 0; block < blocks_.size(); ++block)
        if (!blocks_[block])
            stale.push_back(block);
    parallel_blocks(stale.size(), 64, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (const Index i : std::span(stale).subspan(begin, end - begin)) {
            Block& block = blocks_[i].emplace(Block{measure_block(mesh_, i, hint), 0});
            for (Index v = i * VertexBlocks::size; v < std::min((i + 1) * VertexBlocks::size, mesh_.vertex_count());
                 ++v)
                if (mesh_.in_use(v))
                    ++block.vertices;
        }
    });
}

Fit LiveSurface::fit()
{
    update_blocks();
    Fit fit;
    for (const auto& block : blocks_)
        fit.add(block->fit);
    return fit;
}

MeshSummary LiveSurface::summary()
{
    update_blocks();
    MeshSummary summary;
    for (const Chunk& chunk : chunks_)
        summary.add(chunk.summary);
    for (const auto& block : blocks_)
        summary.vertices += block->vertices;
    return summary;
}

} // namespace leadline
