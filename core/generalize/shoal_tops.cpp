#include "core/generalize/shoal_tops.h"

#include "core/chart/figure_room.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/geometry/point_index.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

namespace {

/// Of soundings that print alike. More would seldom find one that the first do not.
constexpr std::size_t most_choices = 12;

/// For each point, the smallest of the shoals that holds it, or no_index.
std::vector<Index> shoals_at(std::span<const Point> points, const PolygonLocator& shoals, std::span<const double> area)
{
    std::vector<Index> found(points.size(), no_index);
    shoals.locate(points, 0, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        if (!hits.holding.empty())
            found[i] = std::ranges::min(hits.holding, {}, [&](Index shoal) { return area[shoal]; });
    });
    return found;
}

} // namespace

LeastDepths::LeastDepths(const Mesh& mesh, std::span<const double> levels, const Paper& paper)
    : mesh_(mesh), levels_(levels), paper_(paper), by_band_(levels.size() + 1), on_boundary_(mesh.vertex_count())
{
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            on_boundary_[mesh.from(e)] = true;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.is_checked(v) || on_boundary_[v])
            by_band_[band_of(mesh.retired(v) ? mesh.sounding[v].depth : mesh.depth[v], levels)].push_back(v);
}

std::vector<ShoalTop> LeastDepths::tops_within(std::span<const Line> outlines, std::size_t level,
                                               std::span<const Point> shoaler) const
{
    std::vector<Polygon> shoals;
    std::vector<double> area;
    Line edge;
    for (const Line& ring : outlines) {
        edge.insert(edge.end(), ring.begin(), ring.end());
        if (signed_area(ring) > 0) {
            shoals.push_back({{ring}});
            area.push_back(signed_area(ring));
        }
    }
    const PolygonLocator locator(shoals);
    std::vector<double> least(shoals.size(), infinity);
    for (const Index shoal : shoals_at(shoaler, locator, area))
        if (shoal != no_index)
            least[shoal] = -infinity;

    const std::vector<Index>& vertices = by_band_[level];
    Line positions(vertices.size());
    std::ranges::transform(vertices, positions.begin(), [&](Index v) { return mesh_.position[v]; });
    const std::vector<Index> shoal_of = shoals_at(positions, locator, area);
    const auto printed = [&](Index v) {
        return printed_depth(mesh_.is_checked(v) ? mesh_.sounding[v].depth : mesh_.depth[v], levels_, paper_.units);
    };
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (shoal_of[i] != no_index && least[shoal_of[i]] > -infinity)
            least[shoal_of[i]] = std::min(least[shoal_of[i]], printed(vertices[i]));

    const PointIndex index(edge);
    std::vector<std::vector<std::pair<double, Point>>> choices(shoals.size());
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (const Index shoal = shoal_of[i]; shoal != no_index && least[shoal] > -infinity &&
                                             !on_boundary_[vertices[i]] && printed(vertices[i]) == least[shoal])
            choices[shoal].emplace_back(-distance(positions[i], edge[index.nearest(positions[i])]), positions[i]);

    std::vector<ShoalTop> tops;
    for (std::size_t shoal = 0; shoal < shoals.size(); ++shoal) {
        if (choices[shoal].empty())
            continue;
        std::ranges::stable_sort(choices[shoal], {}, &std::pair<double, Point>::first);
        ShoalTop& top = tops.emplace_back();
        for (const auto& [inward, p] : std::span(choices[shoal]).first(std::min(most_choices, choices[shoal].size())))
            top.figures.push_back(figure_box({p, least[shoal]}, paper_));
    }
    return tops;
}

} // namespace leadline
