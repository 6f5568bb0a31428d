#include "core/generalize/bowl.h"

#include "core/chart/levels.h"
#include "core/generalize/blend.h"
#include "core/generalize/impose.h"
#include "core/geometry/point_index.h"

namespace leadline {

void lift_to_bowl(Surface& surface, std::span<const Index> deep, double level)
{
    const Mesh& mesh = surface.mesh();
    Line positions;
    Box box;
    double hole = 0;
    for (const Index v : deep) {
        positions.push_back(mesh.position[v]);
        box.add(star_bounds(mesh, v));
        hole = std::max(hole, mesh.depth[v] - level);
    }
    // The sides are lifted too, out to this share of the deep's size, so that they curve into its floor.
    constexpr double side_width = 0.25;
    const double width = side_width * box.diagonal();
    const PointIndex index(positions);
    std::vector<std::pair<Index, double>> shares;
    double rise = 0;
    mesh.each_vertex_in(box.grown(width), [&](Index v) {
        if (!mesh.in_use(v) || mesh.depth[v] - level_offset > level)
            return;
        if (const double gap = distance(positions[index.nearest(mesh.position[v])], mesh.position[v]); gap < width) {
            shares.emplace_back(v, fade_out(gap / width));
            rise += level - mesh.depth[v];
        }
    });
    // Depths from the brim down to the bottom are squeezed into those from the brim to the level: a shallow bowl.
    const double bowl = std::min(hole, rise / double(std::max<std::size_t>(shares.size(), 1)));
    if (bowl <= level_offset)
        return;
    for (const Index v : deep)
        shares.emplace_back(v, 1);
    const double brim = level - bowl;
    for (const auto& [v, share] : shares) {
        if (mesh.depth[v] <= brim)
            continue;
        const double left = std::max(0.0, 1 - (mesh.depth[v] - brim) / (bowl + hole));
        const double squeezed = level - bowl * std::pow(left, 1 + hole / bowl);
        lift_to(surface, {&v, 1}, std::lerp(mesh.depth[v], squeezed, share));
    }
}

} // namespace leadline
