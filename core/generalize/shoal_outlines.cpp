#include "core/generalize/shoal_outlines.h"

#include "core/chart/levels.h"

namespace leadline {

std::vector<ShoalOutline> shoal_outlines(const Mesh& mesh, std::span<const double> levels)
{
    const std::vector<Band> band = bands_of(mesh.depth, levels);
    const auto crossing = [&](Index a, Index b, Band level) {
        return between(mesh.position[a], mesh.position[b],
                       std::clamp((levels[level] - mesh.depth[a]) / (mesh.depth[b] - mesh.depth[a]), 0.0, 1.0));
    };
    std::vector<ShoalOutline> outlines(levels.size());
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        if (auto corner = mesh.triangles[t].corner;
            band[corner[0]] != band[corner[1]] || band[corner[0]] != band[corner[2]]) {
            std::ranges::sort(corner, {}, [&](Index v) { return band[v]; });
            const auto [shoal, middle, deep] = corner;
            // Every contour crosses the edge from the shoalest corner to the deepest, and one of the other two.
            for (Band level = band[shoal]; level < band[deep]; ++level)
                outlines[level].contour.push_back(
                    {{crossing(shoal, deep, level),
                      level < band[middle] ? crossing(shoal, middle, level) : crossing(middle, deep, level)}});
        }
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            if (!mesh.on_boundary(e))
                continue;
            const Index a = mesh.from(e);
            const Index b = mesh.to(e);
            // The edge bounds the shoal water of every level below its shoaler end, as far as that level's contour.
            for (Band level = std::min(band[a], band[b]); level < Band(levels.size()); ++level)
                outlines[level].boundary.push_back({{level < band[a] ? crossing(a, b, level) : mesh.position[a],
                                                     level < band[b] ? crossing(a, b, level) : mesh.position[b]}});
        }
    }
    return outlines;
}

} // namespace leadline
