#include "core/tin/build_surface.h"

#include "core/base/text.h"
#include "core/platform/memory.h"
#include "core/survey/soundings.h"
#include "core/tin/delaunay.h"
#include "core/tin/gaps.h"
#include "core/tin/given_triangles.h"
#include "core/tin/outline.h"
#include "core/tin/raster_mesh.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// The peak of building, in round bytes. Scattered soundings are sorted and copied, where a raster is read in place.
constexpr double bytes_per_sounding = 250;
constexpr double bytes_per_cell = 110;

/// Drops the deeper of two soundings that are all but at one position; says whether there were any.
bool drop_near_repeats(Soundings& soundings, const Mesh& mesh)
{
    // A vertex's nearest neighbour is always at the end of one of its Delaunay edges.
    std::vector<bool> dropped(soundings.size());
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        const Index a = mesh.from(e);
        const Index b = mesh.to(e);
        if (const Point step = mesh.position[a] - mesh.position[b];
            dot(step, step) < same_position * same_position && !dropped[a] && !dropped[b])
            dropped[mesh.depth[a] > mesh.depth[b] ? a : b] = true;
    }
    std::vector<Index> kept;
    for (Index v = 0; v < soundings.size(); ++v)
        if (!dropped[v])
            kept.push_back(v);
    if (kept.size() == soundings.size())
        return false;
    soundings.select(kept);
    return true;
}

/// Rings a lone sounding with four vertices at its own depth. At this radius they join it in four Delaunay triangles,
/// whatever its neighbours do, so that it is charted without bridging the gap around it.
void add_collar(Mesh& mesh, std::vector<Reach>& reach, Index v)
{
    constexpr double share_of_gap = 0.35;
    const double radius = share_of_gap * std::min(shortest_edge_at(mesh, v), reach[v].open / 2.0);
    for (const Point direction : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
        mesh.add_vertex(mesh.position[v] + direction * radius, mesh.depth[v], Role::collar);
        reach.push_back(reach[v]);
    }
}

void bound_by_soundings(Mesh& mesh, std::vector<Reach> reach, Progress& progress)
{
    // A collar can take a neighbour's last triangle, which then needs one of its own.
    constexpr int most_rounds = 10; // each triangulates everything again
    for (int round = 0;; ++round) {
        drop_gaps(mesh, reach);
        drop_slivers(mesh);
        const std::vector<Index> lone = uncovered_vertices(mesh);
        if (lone.empty())
            return;
        if (round == most_rounds)
            throw UsageError(fmt::format("No surface can be laid round the sounding at {:.2f}, {:.2f}. Give a "
                                         "boundary with --boundary.",
                                         mesh.position[lone[0]].x, mesh.position[lone[0]].y));

        for (const Index v : lone)
            add_collar(mesh, reach, v);
        triangulate_freely(mesh, progress);
    }
}

/// A lake without a sounding would be charted as if it were known to be shoal.
std::vector<Polygon> sounded_waters(const std::vector<Polygon>& waters, std::span<const Point> positions)
{
    if (waters.size() == 1)
        return waters;
    const std::vector<bool> sounded = holding_any(waters, positions);
    std::vector<Polygon> kept;
    for (std::size_t i = 0; i < waters.size(); ++i)
        if (sounded[i])
            kept.push_back(waters[i]);
    return kept.empty() ? waters : kept;
}

/// `tin` has triangles to keep, or is null.
Surface triangulate(Soundings soundings, const Boundary& boundary, const Source* tin, Progress& progress)
{
    require_memory(bytes_per_sounding * double(soundings.size()), counted(soundings.size(), "sounding"));
    // Only CGAL takes constraints; without them, flat arrays are faster and smaller.
    const bool constrained = boundary.kind == Boundary::Kind::polygon || boundary.kind == Boundary::Kind::shoreline ||
                             (boundary.kind == Boundary::Kind::automatic && tin != nullptr);
    Mesh mesh;
    std::unique_ptr<Triangulator> triangulator;
    do {
        require_area(soundings.position);
        mesh = loose_vertices(soundings.position, soundings.depth);
        if (constrained) {
            triangulator = std::make_unique<Triangulator>();
            triangulator->insert_from(mesh.position, 0, progress);
            triangulator->copy_to(mesh);
        } else {
            triangulate_freely(mesh, progress);
        }
    } while (drop_near_repeats(soundings, mesh));

    for (Index v = 0; v < soundings.size(); ++v)
        mesh.sounding[v] = {soundings.depth[v], soundings.weight.empty() ? 1 : soundings.weight[v]};

    progress.report("Finding the boundary", 0);
    switch (boundary.kind) {
    case Boundary::Kind::automatic:
        if (tin != nullptr)
            adopt_triangles(mesh, *triangulator, *tin);
        else
            bound_by_soundings(mesh, surveyed_reach(mesh, soundings.cell_diagonal, boundary.line_spacing), progress);
        break;
    case Boundary::Kind::hull:
        bound_by_soundings(mesh, std::vector<Reach>(soundings.size()), progress);
        break;
    case Boundary::Kind::polygon:
        clip_to_polygons(mesh, *triangulator, boundary.polygons);
        break;
    case Boundary::Kind::shoreline:
        bound_by_shoreline(mesh, *triangulator, sounded_waters(boundary.polygons, soundings.position));
        break;
    }

    if (count_outside(mesh) == soundings.size())
        throw UsageError("No sounding lies inside the boundary. Check that both are in the same place, and --crs.");
    return Surface(std::move(mesh));
}

} // namespace

Surface build_surface(const Survey& survey, Progress& progress)
{
    if (const Source* raster = plain_raster(survey)) {
        const std::size_t cells = summarise(survey).soundings;
        require_memory(bytes_per_cell * double(cells), counted(cells, "cell"));
        return Surface(raster_mesh(*raster, survey.weighted ? weights_of(*raster) : std::vector<float>{}, progress));
    }

    progress.report("Sorting soundings", 0);
    return triangulate(distinct_soundings(survey), survey.boundary,
                       keeps_triangles(survey) ? survey.sources.data() : nullptr, progress);
}

Surface build_surface(Soundings soundings, const Boundary& boundary, Progress& progress)
{
    return triangulate(std::move(soundings), boundary, nullptr, progress);
}

std::size_t count_outside(const Mesh& mesh)
{
    std::size_t count = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.sounding[v].exists() && mesh.role[v] == Role::outside)
            ++count;
    return count;
}

Soundings checked_soundings(const Mesh& mesh)
{
    Soundings soundings;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (!mesh.is_checked(v))
            continue;
        soundings.position.push_back(mesh.position[v]);
        soundings.depth.push_back(mesh.sounding[v].depth);
        soundings.weight.push_back(mesh.sounding[v].weight);
    }
    return soundings;
}

} // namespace leadline
