#include "core/pipeline/charted_depths.h"

namespace leadline {
namespace {

Range charted_in_block(const Mesh& mesh, Index surveyed_vertices, Index block)
{
    Range depth;
    for (Index v = block * VertexBlocks::size; v < std::min((block + 1) * VertexBlocks::size, surveyed_vertices); ++v) {
        if (mesh.role[v] == Role::shoreline)
            depth.add(0);
        if (mesh.is_checked(v))
            depth.add(mesh.sounding[v].depth);
    }
    return depth;
}

} // namespace

std::vector<Range> charted_depths_by_block(const Mesh& mesh, Index surveyed_vertices)
{
    std::vector<Range> blocks;
    for (Index block = 0; block * VertexBlocks::size < surveyed_vertices; ++block)
        blocks.push_back(charted_in_block(mesh, surveyed_vertices, block));
    return blocks;
}

void update_charted_depths(std::vector<Range>& blocks, const Mesh& mesh, Index surveyed_vertices, const Delta& delta)
{
    std::vector<bool> done(blocks.size());
    for (const auto* ids : {&delta.sounding.ids, &delta.role.ids}) {
        for (const Index v : *ids) {
            if (const Index block = v / VertexBlocks::size; block < blocks.size() && !done[block]) {
                blocks[block] = charted_in_block(mesh, surveyed_vertices, block);
                done[block] = true;
            }
        }
    }
}

Range charted_depths(std::span<const Range> blocks, const Mesh& mesh)
{
    Range depth;
    for (const Range& block : blocks)
        depth = {std::min(depth.min, block.min), std::max(depth.max, block.max)};
    return depth.empty() ? summarise(mesh).depth : depth;
}

} // namespace leadline
