#include "core/dredge/design.h"

#include "core/dredge/centre_line.h"
#include "core/dredge/mitre.h"
#include "core/dredge/toe.h"
#include "core/geometry/offset.h"
#include "core/measure/overlay.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {

namespace {

void require_figures(const DredgeDesign& design)
{
    constexpr double deepest = 12'000;
    constexpr double flattest = 1000;
    // Anything steeper is a wall, whose slope would be narrower than rounding.
    constexpr double steepest = 0.001;
    if (!(std::abs(design.level) <= deepest))
        throw UsageError("The design's level is no depth on Earth.");
    if (design.side_slope != 0 && !(design.side_slope >= steepest && design.side_slope <= flattest))
        throw UsageError(fmt::format("A side slope is the metres across for each metre up: from {:g} to {:g}, or 0 for "
                                     "upright sides.",
                                     steepest, flattest));
    if (!(design.overdredge >= 0 && design.overdredge <= deepest))
        throw UsageError("The overdredge allowance is the metres below the design, and cannot be negative.");
}

/// Empty if none is given.
Line given_centre_line(const DredgeDesign& design)
{
    Line line = distinct_points(design.centre_line);
    if (line.size() == 1)
        throw UsageError("The centre line needs at least two different points.");
    if (!line.empty())
        require_mitrable(line, "The centre line");
    return line;
}

double shoalest_of(std::span<const Mesh* const> beds)
{
    double least = infinity;
    for (const Mesh* bed : beds)
        for (Index v = 0; v < bed->vertex_count(); ++v)
            if (bed->depth[v] < least && bed->in_use(v))
                least = bed->depth[v];
    return least;
}

std::vector<Line> rings_of_boundary(const Mesh& mesh)
{
    std::vector<Line> rings;
    std::vector<bool> seen(mesh.edge_count());
    for (Index first = 0; first < mesh.edge_count(); ++first) {
        if (seen[first] || !mesh.on_boundary(first))
            continue;
        Line& ring = rings.emplace_back(1, mesh.position[mesh.from(first)]);
        for (Index e = first; !seen[e]; e = mesh.next_on_boundary(e)) {
            seen[e] = true;
            ring.push_back(mesh.position[mesh.to(e)]);
        }
    }
    return rings;
}

/// In the order of facets_of_toe()'s owners.
std::vector<std::string> names_of_parts(std::size_t polygons)
{
    std::vector<std::string> names;
    for (std::size_t i = 1; i <= polygons; ++i)
        for (const char* part : {"bottom", "side slopes"})
            names.push_back(polygons == 1 ? part : fmt::format("{} {}", part, i));
    return names;
}

std::vector<Facet> within_pay_areas(std::span<const Facet> facets, std::span<const PayArea> areas, Point origin,
                                    Progress& progress)
{
    std::vector<Facet> zones;
    for (Index i = 0; i < areas.size(); ++i)
        add_facets(mesh_of_polygons(areas[i].polygons), origin, i, zones);
    std::vector<Facet> parts = cut_by_zones(facets, zones, &Facet::owner, progress);
    if (parts.empty())
        throw UsageError("No pay area overlaps the design. Check that they are in the same place, and --crs.");
    return parts;
}

} // namespace

void require_sound_design(const DredgeDesign& design)
{
    require_figures(design);
    given_centre_line(design);
    if (!design.toe.empty())
        polygons_of_toe(design.toe);
}

Mesh mesh_of_design(Survey read, Progress& progress)
{
    const bool only_points = std::ranges::all_of(
        read.sources, [](const Source& source) { return source.triangles.empty() && source.cell_diagonal == 0; });
    read.boundary = {only_points ? Boundary::Kind::hull : Boundary::Kind::automatic, {}};
    return build_surface(read, progress).mesh();
}

Design lay_out_design(const DesignBrief& brief, std::span<const Mesh* const> beds, Progress& progress)
{
    const DredgeDesign& given = brief.design;
    require_figures(given);
    std::vector<Polygon> toe;
    std::vector<Line> outline;
    if (brief.surface != nullptr)
        outline = rings_of_boundary(*brief.surface);
    else if (!given.toe.empty())
        toe = polygons_of_toe(given.toe);
    for (const Polygon& polygon : toe)
        outline.insert(outline.end(), polygon.rings.begin(), polygon.rings.end());
    if (outline.empty())
        throw UsageError("The design has neither a toe nor a surface.");
    Line corners;
    for (const Line& ring : outline)
        corners.insert(corners.end(), ring.begin(), ring.end());
    const Point origin = corners.front();

    std::vector<Facet> facets;
    std::vector<std::string> areas{"design surface"};
    if (brief.surface != nullptr) {
        add_facets(*brief.surface, origin, 0, facets);
    } else {
        const double rise = std::max(0.0, given.level + given.overdredge - shoalest_of(beds));
        facets = facets_of_toe(toe, given, rise, origin, progress);
        areas = names_of_parts(toe.size());
    }
    if (!brief.pay_areas.empty()) {
        facets = within_pay_areas(facets, brief.pay_areas, origin, progress);
        areas.resize(brief.pay_areas.size());
        std::ranges::transform(brief.pay_areas, areas.begin(), &PayArea::name);
    }

    Line centre_line = given_centre_line(given);
    if (centre_line.empty())
        centre_line = long_axis(corners);
    // It may run beside the works, as the face of a quay does.
    if (!bounds(corners).grown(bounds(corners).diagonal()).overlaps(bounds(centre_line)))
        throw UsageError(
            "The centre line lies away from the design. Check that they are in the same place, and --crs.");
    std::vector<double> stations = stations_along(length_of(centre_line), brief.station_spacing);
    Box box;
    for (const Facet& facet : facets)
        box.add(bounds(facet.shape));
    box.add(centre_line.front() - origin);
    facets = cut_by_zones(facets, station_zones(centre_line, stations, box.grown(1).diagonal(), origin, progress),
                          &Facet::station, progress);

    SegmentIndex index = index_of_facets(facets);
    return {origin,
            std::move(facets),
            std::move(index),
            given.overdredge,
            !toe.empty() && given.side_slope > 0,
            std::move(areas),
            brief.pay_areas,
            std::move(outline),
            std::move(centre_line),
            std::move(stations)};
}

} // namespace leadline
