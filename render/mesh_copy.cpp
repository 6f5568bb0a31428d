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
    // From a sample, without its outermost half percent at either end, so that spikes do not take up the colours. A
    // margin gives a bed without spikes its whole range back.
    constexpr Index enough = 20'000;
    constexpr std::size_t too_few = 1000;
    constexpr std::size_t parts = 200;
    constexpr double margin = 0.1;
    std::vector<double> depths;
    for (Index v = 0; v < mesh_.vertex_count(); v += (mesh_.vertex_count() / enough) | 1U)
        if (mesh_.in_use(v))
            depths.push_back(mesh_.depth[v]);
    if (depths.size() < too_few)
        return summary_.depth;
    std::ranges::sort(depths);
    const Range most{depths[depths.size() / parts], depths[depths.size() - 1 - depths.size() / parts]};
    return {std::max(summary_.depth.min, most.min - margin * most.span()),
            std::min(summary_.depth.max, most.max + margin * most.span())};
}

double MeshCopy::natural_exaggeration() const
{
    // As much as shows the relief without making cliffs of it: the lesser of what gives the bed this height, as a share
    // of its diagonal, and what gives it this mean slope.
    constexpr double wanted_height = 0.2;
    constexpr double wanted_slope = 0.7;
    constexpr double most = 500;
    constexpr Index enough = 50'000; // triangles to judge the slope by
    double area = 0;
    double slope = 0;
    for (Index t = 0; t < mesh_.triangle_count(); t += (mesh_.triangle_count() / enough) | 1U) {
        if (mesh_.triangles[t].inside) {
            area += triangle_area(mesh_, t);
            slope += triangle_area(mesh_, t) * length(Plane(mesh_, t, mesh_.depth).gradient);
        }
    }
    const double by_relief = wanted_height * summary_.extent.diagonal() / usual_depths().span();
    return slope > 0 ? round_number_below(std::clamp(std::min(by_relief, wanted_slope * area / slope), 1.0, most)) : 1;
}

} // namespace leadline::render
