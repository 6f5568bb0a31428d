#include "core/dredge/toe.h"

#include "core/dredge/mitre.h"
#include "core/measure/overlay.h"
#include "leadline/errors.h"

namespace leadline {

namespace {

Line closed_ring(DredgeDesign::Outline given)
{
    if (!given.empty())
        given.push_back(given.front());
    Line ring = distinct_points(given);
    if (ring.size() < 4)
        throw UsageError("The toe needs at least three corners.");
    require_mitrable(ring, "The toe");
    return ring;
}

/// That of all that an odd number of the rings enclose.
double enclosed_area(const std::vector<Line>& rings)
{
    try {
        return summarise(mesh_of_polygons(std::vector{Polygon{rings}})).area;
    } catch (const UsageError& error) {
        throw UsageError(std::string("The toe is not a valid polygon. ") + error.what());
    }
}

} // namespace

DredgeDesign::Outline outline_from(std::span<const Point> line)
{
    DredgeDesign::Outline outline(line.size());
    std::ranges::transform(line, outline.begin(), [](Point p) { return std::array{p.x, p.y}; });
    return outline;
}

std::vector<DredgeDesign::Outline> toe_from(std::span<const Polygon> polygons)
{
    std::vector<DredgeDesign::Outline> toe;
    for (const Polygon& polygon : polygons)
        std::ranges::transform(polygon.rings, std::back_inserter(toe), outline_from);
    return toe;
}

std::vector<Polygon> polygons_of_toe(std::span<const DredgeDesign::Outline> toe)
{
    std::vector<Line> rings(toe.size());
    std::ranges::transform(toe, rings.begin(), closed_ring);
    const double area = enclosed_area(rings);

    // Rings may touch at a corner, so the middle of a side tells which lie round which.
    std::vector<std::vector<std::size_t>> around(rings.size());
    for (std::size_t i = 0; i < rings.size(); ++i)
        for (std::size_t other = 0; other < rings.size(); ++other)
            if (other != i && ring_contains(rings[other], between(rings[i][0], rings[i][1], 0.5)))
                around[i].push_back(other);
    std::vector<Polygon> polygons;
    double summed = 0;
    const auto take = [&](Line ring, bool is_island) {
        if ((signed_area(ring) < 0) != is_island)
            std::ranges::reverse(ring);
        summed += signed_area(ring);
        polygons.back().rings.push_back(std::move(ring));
    };
    for (std::size_t shell = 0; shell < rings.size(); ++shell) {
        if (around[shell].size() % 2 != 0)
            continue;
        polygons.emplace_back();
        take(rings[shell], false);
        for (std::size_t i = 0; i < rings.size(); ++i)
            if (around[i].size() == around[shell].size() + 1 && std::ranges::count(around[i], shell) > 0)
                take(rings[i], true);
    }
    // The triangulation lets a crossing pass where it falls on a corner.
    if (!(area > 0) || std::abs(summed - area) > hair * area)
        throw UsageError("The toe is not a valid polygon. It crosses itself at a corner, or its rings overlap.");
    return polygons;
}

std::vector<Facet> facets_of_toe(std::span<const Polygon> toe, const DredgeDesign& design, double rise, Point origin,
                                 Progress& progress)
{
    // Until the end, a facet's value is the distance from the toe, which is 0 on the bottom.
    std::vector<Facet> facets;
    for (Index i = 0; i < toe.size(); ++i)
        add_facets(mesh_of_polygons(toe.subspan(i, 1)), origin, 2 * i, facets);
    const double reach = design.side_slope * rise;
    if (reach > 0) {
        for (Index i = 0; i < toe.size(); ++i)
            for (const Line& ring : toe[i].rings)
                for (Facet& slope : swept_by(sides_along(ring, origin), reach))
                    facets.push_back({std::move(slope.shape), slope.value, 2 * i + 1, 0, true});
        facets = lower_envelope(facets, progress);
    }
    for (Facet& facet : facets)
        facet.value = (facet.on_slope ? facet.value * (-1 / design.side_slope) : Linear{}) + design.level;
    return facets;
}

} // namespace leadline
