#include "core/optimize/criterion.h"

#include "core/base/assertion.h"
#include "core/base/median.h"

namespace leadline {

double fold_at(const Mesh& mesh, Criterion criterion, Index a, Index b, Index left, Index right)
{
    // One direction for both half-edges, so that they round alike.
    if (a > b) {
        std::swap(a, b);
        std::swap(left, right);
    }
    // Both planes hold the edge, so they differ only in their slopes across it.
    const Point edge = mesh.position[b] - mesh.position[a];
    const double size = length(edge);
    const double along = (mesh.depth[b] - mesh.depth[a]) / size;
    const auto across = [&](Index v) {
        const Point offset = mesh.position[v] - mesh.position[a];
        return ((mesh.depth[v] - mesh.depth[a]) * size - along * dot(offset, edge)) / cross(edge, offset);
    };
    const double one = across(left);
    const double other = across(right);
    if (criterion == Criterion::jnd)
        return std::abs(one - other);
    // The normals are (along, one, -1) and (along, other, -1). atan2 keeps small angles exact, where acos would not.
    const double angle =
        std::atan2(std::abs(one - other) * std::sqrt(1 + along * along), 1 + along * along + one * other) / degree;
    return criterion == Criterion::abn ? angle : angle * size;
}

Folding measure_folding(const Mesh& mesh, Criterion criterion)
{
    Folding folding;
    double edges = 0;
    std::vector<double> aspects;
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (e % 3 == 0 && mesh.inside(e)) {
            // With sides a, b, c and area A: R = a b c / 4 A, and r = 2 A / (a + b + c).
            const std::array sides{mesh.edge_length(e), mesh.edge_length(e + 1), mesh.edge_length(e + 2)};
            aspects.push_back(sides[0] * sides[1] * sides[2] * (sides[0] + sides[1] + sides[2]) /
                              std::pow(4 * triangle_area(mesh, triangle_of(e)), 2));
        }
        if (mesh.twin(e) < e || !is_judged(mesh, e))
            continue;
        const double value =
            fold_at(mesh, criterion, mesh.from(e), mesh.to(e), mesh.opposite(e), mesh.opposite(mesh.twin(e)));
        if (mesh.mark(e) == Mark::flipped)
            ++folding.flipped;
        folding.mean += (value - folding.mean) / ++edges;
        if (value >= folding.worst) {
            folding.worst = value;
            folding.worst_edge = e;
        }
    }
    LEADLINE_ASSERT(!aspects.empty());
    folding.worst_aspect = std::ranges::max(aspects);
    folding.median_aspect = median(aspects);
    return folding;
}

} // namespace leadline
