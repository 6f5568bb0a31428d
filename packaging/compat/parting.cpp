#include "packaging/compat/core/chart/parting.h"

#include "core/chart/levels.h"
#include "core/chart/promised_depth.h"

#include <set>

namespace leadline {

namespace {

using Stretch = std::pair<Point, Point>;
using LevelledEdges = std::set<std::pair<double, Stretch>>;

/// Wide enough that rounding does not bring the two sides of a strip together again.
constexpr double strip_width = 3;

Polygon patch_over(const Stretch& place, double reach)
{
    Line corners;
    for (const Point p : {place.first, place.second})
        for (const Point offset : {Point{-1, -1}, Point{1, -1}, Point{1, 1}, Point{-1, 1}})
            corners.push_back(p + offset * reach);
    return {{convex_hull(std::move(corners))}};
}

/// Each edge that meets a shoaler contour, or another stretch of its own, with its level.
LevelledEdges touching_edges(const ContourEdges& edges)
{
    std::map<Point, int> passed; // by the contours of the levels so far
    LevelledEdges touching;
    for (const auto& [level, next] : edges) {
        std::map<Point, std::pair<int, int>> leaving_and_entering;
        for (const auto& [from, to] : next) {
            ++leaving_and_entering[from].first;
            ++leaving_and_entering[to].second;
        }
        for (const auto& [p, count] : leaving_and_entering)
            passed[p] += std::max(count.first, count.second);
        for (const auto& [from, to] : next)
            if (passed[from] > 1 || passed[to] > 1)
                touching.insert({level, {from, to}});
    }
    return touching;
}

using ContourIndex = std::map<double, SegmentIndex>;

ContourIndex index_of(const ContourEdges& edges)
{
    ContourIndex contours;
    for (const auto& [level, next] : edges) {
        std::vector<SegmentIndex::Entry> entries;
        for (const auto& [from, to] : next)
            entries.push_back({{from, to}, 0});
        contours.emplace(level, std::move(entries));
    }
    return contours;
}

/// The edges that all but touch the next shoaler contour. Parting their neighbours would make them do so.
LevelledEdges crowded_edges(const ContourIndex& contours)
{
    constexpr double crowded = strip_width / 2;
    LevelledEdges found;
    std::vector<Index> nearby;
    for (auto deeper = std::next(contours.begin()); deeper != contours.end(); ++deeper) {
        const SegmentIndex& shoaler = std::prev(deeper)->second;
        for (const SegmentIndex::Entry& entry : deeper->second.entries()) {
            const Segment& own = entry.segment;
            shoaler.find(own.bounds().grown(crowded), nearby);
            if (std::ranges::any_of(nearby, [&](Index i) {
                    const Segment& other = shoaler.entries()[i].segment;
                    return std::min({own.distance_to(other.a), own.distance_to(other.b), other.distance_to(own.a),
                                     other.distance_to(own.b)}) < crowded;
                }))
                found.insert({deeper->first, {own.a, own.b}});
        }
    }
    return found;
}

} // namespace

std::vector<DepthArea> parting_patches(const ContourEdges& edges, const Bands& bands)
{
    LevelledEdges to_push = touching_edges(edges);
    if (to_push.empty())
        return {};
    const ContourIndex contours = index_of(edges);
    to_push.merge(crowded_edges(contours));
    // A patch follows a whole edge, or a long sliver would pinch again just beyond it. Wider ones keep the deeper
    // contours ahead of it.
    std::vector<DepthArea> patches;
    std::vector<Index> nearby;
    for (const auto& [level, edge] : to_push) {
        double reach = 0;
        for (auto pushed = contours.find(level); pushed != contours.end(); ++pushed) {
            reach += strip_width;
            Polygon patch = patch_over(edge, reach);
            pushed->second.find(bounds(patch.rings.front()), nearby);
            if (nearby.empty())
                break;
            patches.push_back({bands.at(pushed->first), pushed->first, std::move(patch)});
        }
    }
    return patches;
}

Shelters shelters_for(const Soundings& soundings, std::span<const DepthArea> areas, const Bands& bands)
{
    const PolygonLocator locator(polygons_in(areas));
    const std::vector<double> exact = promised_by_areas(areas, locator, soundings.position, 0);
    const std::vector<double> nearby = promised_by_areas(areas, locator, soundings.position, 1);
    Shelters shelters;
    for (std::size_t i = 0; i < soundings.size(); ++i) {
        const auto band = bands.lower_bound(soundings.depth[i] - level_offset);
        const auto [greatest, least] = band == bands.end() ? *bands.rbegin() : *band;
        const Point p = soundings.position[i];
        if ((exact[i] < infinity ? exact[i] : nearby[i]) > least)
            (exact[i] < infinity ? shelters.within : shelters.beyond)
                .push_back({least, greatest, patch_over({p, p}, strip_width)});
    }
    return shelters;
}

} // namespace leadline
