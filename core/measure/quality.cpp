#include "core/measure/quality.h"

namespace leadline {

TriangleShape shape_of(const Mesh& mesh, Index t, double diagonal)
{
    std::array edges{mesh.edge_length(3 * t), mesh.edge_length(3 * t + 1), mesh.edge_length(3 * t + 2)};
    std::ranges::sort(edges);
    // The smallest angle lies between the two longer edges, and is acute.
    return {t, std::asin(std::min(1.0, 2 * triangle_area(mesh, t) / (edges[1] * edges[2]))) / degree,
            edges[2] / diagonal};
}

Quality measure_quality(const Mesh& mesh)
{
    // A plot cannot show millions of triangles, so one stands for all of much the same shape.
    constexpr int angle_bins = 61; // whole degrees; no smallest angle is above 60
    constexpr int bins_per_decade = 12;
    constexpr int length_bins = 7 * bins_per_decade;
    const double diagonal = summarise(mesh).extent.diagonal();
    Quality quality;
    std::vector<bool> taken(std::size_t{angle_bins} * length_bins);
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        const TriangleShape shape = shape_of(mesh, t, diagonal);
        if (shape.long_and_thin())
            ++quality.long_and_thin;
        quality.smallest_angle = std::min(quality.smallest_angle, shape.smallest_angle);
        const auto length_bin = static_cast<std::size_t>(
            std::clamp(-bins_per_decade * std::log10(shape.longest_edge), 0.0, length_bins - 1.0));
        auto bin =
            taken[length_bin * angle_bins + static_cast<std::size_t>(std::clamp(shape.smallest_angle, 0.0, 60.0))];
        if (!bin)
            quality.shapes.push_back(shape);
        bin = true;
    }
    return quality;
}

} // namespace leadline
