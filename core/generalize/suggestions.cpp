#include "core/generalize/suggestions.h"

#include "core/geometry/offset.h"
#include "core/geometry/point_index.h"
#include "core/tin/locate.h"

#include <map>
#include <set>

namespace leadline {

namespace {

struct ShoalRing {
    const Contour* contour;
    double growth; ///< that drawing it would add all round
    Index top = no_index;
};

void suggest_at_level(const Mesh& mesh, std::vector<ShoalRing>& rings, const Paper& paper,
                      std::vector<Suggestion>& suggestions)
{
    Line points;
    std::vector<Index> owner;
    for (Index i = 0; i < rings.size(); ++i) {
        std::ranges::copy(resampled(rings[i].contour->points, paper.mm(Paper::step)), std::back_inserter(points));
        owner.resize(points.size(), i);
    }
    const PointIndex index(points);
    std::map<std::pair<Index, Index>, double> gaps;
    std::vector<Index> nearby;
    for (Index i = 0; i < points.size(); ++i) {
        const double reach = paper.mm(paper.least_gap) + rings[owner[i]].growth;
        index.within(points[i], reach + paper.mm(paper.least_shoal / 2), nearby);
        // Among many small shoals only the nearest neighbour is worth a line in the list.
        std::erase_if(nearby, [&](Index j) {
            return owner[j] == owner[i] || distance(points[i], points[j]) > reach + rings[owner[j]].growth;
        });
        if (nearby.empty())
            continue;
        const Index j = std::ranges::min(nearby, {}, [&](Index other) { return distance(points[i], points[other]); });
        double& gap = gaps.try_emplace(std::minmax(owner[i], owner[j]), infinity).first->second;
        gap = std::min(gap, distance(points[i], points[j]));
    }

    const auto top_of = [&](ShoalRing& ring) {
        if (ring.top == no_index)
            ring.top = std::ranges::min(vertices_in(mesh, {ring.contour->points, {}, 0}), {},
                                        [&](Index v) { return mesh.depth[v]; });
        return ring.top;
    };
    for (const auto& [pair, gap] : gaps) {
        const Index a = top_of(rings[pair.first]);
        const Index b = top_of(rings[pair.second]);
        const double level = rings[pair.first].contour->level;
        if (a != b)
            suggestions.push_back({level,
                                   {mesh.position[a], mesh.position[b]},
                                   gap / paper.mm(1),
                                   level - std::max(mesh.depth[a], mesh.depth[b])});
    }
}

} // namespace

std::vector<Suggestion> suggest_merges(const Mesh& mesh, std::span<const Contour> contours, const Paper& paper)
{
    // In millimetres. A ridge between the tops of larger banks would reach far beyond their gap.
    constexpr double widest_shoal = 60;
    std::map<double, std::vector<ShoalRing>> by_level;
    for (const Contour& contour : contours)
        if (const Box box = bounds(contour.points);
            contour.closed() && signed_area(contour.points) < 0 && box.diagonal() < paper.mm(widest_shoal))
            by_level[contour.level].push_back(
                {&contour, std::max(0.0, paper.mm(paper.least_shoal) - std::min(box.width(), box.height())) / 2});
    std::vector<Suggestion> suggestions;
    for (auto& [level, rings] : by_level)
        suggest_at_level(mesh, rings, paper, suggestions);
    std::ranges::stable_sort(suggestions, std::greater{}, &Suggestion::prominence);
    // Two tops can nearly touch at several levels; the most prominent stands for all.
    std::set<std::pair<Point, Point>> listed;
    std::erase_if(suggestions,
                  [&](const Suggestion& s) { return !listed.insert(std::minmax(s.tops[0], s.tops[1])).second; });
    return suggestions;
}

} // namespace leadline
