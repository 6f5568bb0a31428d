#include "core/chart/snap.h"

#include "core/base/faces.h"
#include "core/base/polygon_locator.h"
#include "core/chart/levels.h"
#include "core/chart/promised_depth.h"

#include <map>
#include <set>

namespace leadline {

namespace {

using Edge = std::pair<Point, Point>;
/// For each level, the edges of its contours by their first points.
using ContourEdges = std::map<double, std::multimap<Point, Point>>;

/// Wide enough, in steps of the lattice, that rounding does not bring the two sides of a strip together again.
constexpr double strip_width = 3;
/// Parting lines can bring them onto their neighbours. What still touches after this many rounds fails the check.
constexpr int most_rounds = 20;

std::map<Edge, const DepthArea*> areas_on_left(std::span<const DepthArea> areas)
{
    std::map<Edge, const DepthArea*> on_left;
    for (const DepthArea& area : areas)
        for (const Line& ring : area.polygon.rings)
            for (std::size_t i = 1; i < ring.size(); ++i)
                on_left[{ring[i - 1], ring[i]}] = &area;
    return on_left;
}

PolygonLocator locator_of(std::span<const DepthArea> areas)
{
    std::vector<const Polygon*> polygons(areas.size());
    std::ranges::transform(areas, polygons.begin(), [](const DepthArea& area) { return &area.polygon; });
    return PolygonLocator(polygons);
}

Polygon patch_over(const Edge& place, double reach)
{
    Line corners;
    for (const Point p : {place.first, place.second})
        for (const Point offset : {Point{-1, -1}, Point{1, -1}, Point{1, 1}, Point{-1, 1}})
            corners.push_back(p + offset * reach);
    return {{convex_hull(std::move(corners))}};
}

/// Gives each face the depths of the shoalest area or patch that holds it. Faces that no area holds are left out.
std::vector<DepthArea> with_depths(Faces faces, std::vector<DepthArea> areas, std::span<const DepthArea> patches = {})
{
    const std::size_t area_count = areas.size();
    areas.insert(areas.end(), patches.begin(), patches.end());
    std::vector<Index> owner(faces.polygons.size(), no_index);
    locator_of(areas).locate(faces.inside, 0, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        if (std::ranges::any_of(hits.holding, [&](Index area) { return area < area_count; }))
            owner[i] = std::ranges::min(hits.holding, {}, [&](Index area) { return areas[area].least; });
    });
    std::vector<DepthArea> result;
    for (std::size_t i = 0; i < owner.size(); ++i)
        if (owner[i] != no_index)
            result.push_back({areas[owner[i]].least, areas[owner[i]].greatest, std::move(faces.polygons[i])});
    return result;
}

std::vector<DepthArea> with_equal_neighbours_joined(std::vector<DepthArea> areas)
{
    const auto on_left = areas_on_left(areas);
    std::vector<Line> borders;
    bool any_equal = false;
    for (const auto& [edge, left] : on_left) {
        const auto right = on_left.find({edge.second, edge.first});
        if (right == on_left.end() || right->second->least < left->least)
            borders.push_back({edge.first, edge.second});
        else
            any_equal = any_equal || right->second->least == left->least;
    }
    return any_equal ? with_depths(faces_between(borders), std::move(areas)) : areas;
}

std::vector<DepthArea> snapped(std::vector<DepthArea> areas, std::span<const DepthArea> patches)
{
    std::vector<Line> rings;
    for (const auto list : {std::span<const DepthArea>(areas), patches})
        for (const DepthArea& area : list)
            rings.insert(rings.end(), area.polygon.rings.begin(), area.polygon.rings.end());
    return with_equal_neighbours_joined(with_depths(faces_between_rounded(rings), std::move(areas), patches));
}

/// `bands` has the least depth of the water just shoaler than each level.
ContourEdges edges_between(std::span<const DepthArea> areas, const std::map<double, double>& bands)
{
    const auto on_left = areas_on_left(areas);
    ContourEdges edges;
    for (const auto& [edge, deep] : on_left)
        if (const auto shoal = on_left.find({edge.second, edge.first}); shoal != on_left.end())
            for (auto band = bands.upper_bound(shoal->second->least); band != bands.end() && band->first <= deep->least;
                 ++band)
                edges[band->first].insert(edge);
    return edges;
}

/// Each edge that meets a shoaler contour, or another stretch of its own, with its level.
std::vector<std::pair<double, Edge>> touching_edges(const ContourEdges& edges)
{
    std::map<Point, int> passed; // by the contours of the levels so far
    std::vector<std::pair<double, Edge>> touching;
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
                touching.push_back({level, {from, to}});
    }
    return touching;
}

/// Patches of shoaler water that push those edges seaward. Each follows a whole edge, or a long sliver would pinch
/// again just beyond it, and wider ones keep the deeper contours ahead of it.
std::vector<DepthArea> parting_patches(const ContourEdges& edges, const std::map<double, double>& bands)
{
    std::map<double, SegmentIndex> contours;
    for (const auto& [level, next] : edges) {
        std::vector<SegmentIndex::Entry> entries;
        for (const auto& [from, to] : next)
            entries.push_back({{from, to}, 0});
        contours.emplace(level, std::move(entries));
    }
    std::vector<DepthArea> patches;
    std::vector<Index> nearby;
    for (const auto& [level, edge] : touching_edges(edges)) {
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

struct Shelters {
    std::vector<DepthArea> within; ///< for soundings in water deeper than their own
    std::vector<DepthArea> beyond; ///< for those outside every area
};

/// Patches of their own depths over the soundings that the areas fail.
Shelters shelters_for(const Soundings& soundings, std::span<const DepthArea> areas,
                      const std::map<double, double>& bands)
{
    const PolygonLocator locator = locator_of(areas);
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

std::vector<Contour> joined(const ContourEdges& edges)
{
    std::vector<Contour> contours;
    for (auto [level, next] : edges) {
        const auto follow = [&, &left = next, at = level](Point start) {
            Line line{start};
            while (const auto step = left.extract(line.back()))
                line.push_back(step.mapped());
            contours.push_back({at, std::move(line)});
        };
        std::set<Point> starts;
        for (const auto& step : next)
            starts.insert(step.first);
        for (const auto& step : next)
            starts.erase(step.second);
        std::ranges::for_each(starts, follow);
        while (!next.empty())
            follow(next.begin()->first);
    }
    return contours;
}

} // namespace

void snap_to_lattice(Chart& chart, double steps_per_unit, Soundings soundings)
{
    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = p * steps_per_unit;
    for (Point& p : soundings.position)
        p = p * steps_per_unit;
    std::map<double, double> bands;
    for (const DepthArea& area : chart.areas)
        bands[area.greatest] = area.least;

    ContourEdges edges;
    std::vector<DepthArea> patches;
    for (int round = 1;; ++round) {
        chart.areas = snapped(std::move(chart.areas), patches);
        edges = edges_between(chart.areas, bands);
        patches = parting_patches(edges, bands);
        const auto [within, beyond] = shelters_for(soundings, chart.areas, bands);
        patches.insert(patches.end(), within.begin(), within.end());
        if (round == most_rounds || (patches.empty() && beyond.empty()))
            break;
        chart.areas.insert(chart.areas.end(), beyond.begin(), beyond.end());
    }
    chart.contours = joined(edges);
    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = {p.x / steps_per_unit, p.y / steps_per_unit};
}

} // namespace leadline
