#include "render/mesh_copy.h"

#include "core/base/round_number.h"
#include "core/tin/plane.h"

namespace leadline::render {

void MeshCopy::reset(Mesh mesh, std::vector<Chunk> chunks)
{
    mesh_ = std::move(mesh);
    chunks_ = std::move(chunks);
    relief_.reset();
    summary_ = {};
    for (const Chunk& chunk : chunks_)
        summary_.add(chunk.summary);
}

void MeshCopy::apply(const Delta& delta, std::vector<Chunk> chunks)
{
    leadline::apply(delta, Direction::forward, mesh_);
    chunks_ = std::move(chunks);
}

Range MeshCopy::usual_depths() const
{
    std::vector<double> depths;
    for (Index v = 0; v < mesh_.vertex_count(); v += (mesh_.vertex_count() / 20'000) | 1U)
        if (mesh_.in_use(v))
            depths.push_back(mesh_.depth[v]);
    if (depths.size() < 1000)
        return summary_.depth;
    std::ranges::sort(depths);
    const Range most{depths[depths.size() / 200], depths[depths.size() - 1 - depths.size() / 200]};
    return {std::max(summary_.depth.min, most.min - 0.1 * most.span()),
            std::min(summary_.depth.max, most.max + 0.1 * most.span())};
}

double MeshCopy::natural_exaggeration() const
{
    double area = 0;
    double slope = 0;
    for (Index t = 0; t < mesh_.triangle_count(); t += (mesh_.triangle_count() / 50'000) | 1U) {
        if (mesh_.triangles[t].inside) {
            area += triangle_area(mesh_, t);
            slope += triangle_area(mesh_, t) * length(Plane(mesh_, t, mesh_.depth).gradient);
        }
    }
    const double by_relief = 0.2 * summary_.extent.diagonal() / usual_depths().span();
    return slope > 0 ? round_number_below(std::clamp(std::min(by_relief, 0.7 * area / slope), 1.0, 500.0)) : 1;
}

} // namespace leadline::render
