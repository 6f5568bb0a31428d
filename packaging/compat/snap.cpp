#include "packaging/compat/core/chart/snap.h"

#include "core/chart/promised_depth.h"
#include "packaging/compat/core/base/faces.h"
#include "packaging/compat/core/chart/parting.h"

#include <map>
#include <set>

namespace leadline {

namespace {

using Edge = std::pair<Point, Point>;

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

/// Gives each face the depths of the shoalest area or patch that holds it. Faces that no area holds are left out.
std::vector<DepthArea> with_depths(Faces faces, std::vector<DepthArea> areas, std::span<const DepthArea> patches = {})
{
    const std::size_t area_count = areas.size();
    areas.insert(areas.end(), patches.begin(), patches.end());
    std::vector<Index> owner(faces.polygons.size(), no_index);
    const PolygonLocator locator(polygons_in(areas));
    locator.locate(faces.inside, 0, [&](std::size_t i, const PolygonLocator::Hits& hits) {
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

ContourEdges edges_between(std::span<const DepthArea> areas, const Bands& bands)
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

void snap_to_lattice(Chart& chart, double steps_per_unit, Soundings soundings, Progress& progress)
{
    for (Line* line : chart.lines())
        for (Point& p : *line)
            p = p * steps_per_unit;
    for (Point& p : soundings.position)
        p = p * steps_per_unit;
    Bands bands;
    for (const DepthArea& area : chart.areas)
        bands[area.greatest] = area.least;

    ContourEdges edges;
    std::vector<DepthArea> patches;
    for (int round = 1;; ++round) {
        progress.report("Rounding the lines", 1 - 1.0 / round);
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
