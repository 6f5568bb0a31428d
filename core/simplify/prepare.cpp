#include "core/simplify/prepare.h"

#include "core/platform/parallel.h"
#include "core/simplify/bucket_samples.h"
#include "core/simplify/raster_samples.h"
#include "core/tin/bounded.h"
#include "core/tin/locate.h"
#include "core/tin/raster_mesh.h"
#include "core/tin/remove.h"

#include <atomic>
#include <map>
#include <numeric>

namespace leadline {

namespace {

using Flags = std::vector<std::uint8_t>;

/// Which vertices must stay: corners, lone soundings, and those that are not `movable`.
Flags fixed_vertices(const Mesh& mesh, const Flags& movable)
{
    Flags walled(mesh.vertex_count());
    Flags fixed(mesh.vertex_count());
    for (const Triangle& triangle : mesh.triangles) {
        for (std::size_t i = 0; i < 3; ++i) {
            const Index from = triangle.corner[i];
            const Index to = triangle.corner[(i + 1) % 3];
            if (!triangle.inside || triangle.twin[i] == no_index || triangle.mark[i] != Mark::none)
                walled[from] = walled[to] = 1;
            if (triangle.inside && mesh.role[from] == Role::collar)
                fixed[to] = 1;
        }
    }
    parallel_for(fixed.size(), [&](std::size_t v) {
        fixed[v] = !mesh.retired(Index(v)) && (fixed[v] || !movable[v] || (walled[v] && is_corner(mesh, Index(v))));
    });
    return fixed;
}

/// The triangles of the same boundary and breaklines with only the staying vertices, numbered as in `local`.
/// Triangles that lose no corner stay as they are.
std::vector<Triangle> coarse_triangles(const Mesh& mesh, std::span<const Index> staying, std::span<const Index> local,
                                       std::span<const Point> positions)
{
    std::vector<Link> boundary;
    std::vector<Link> kept;
    std::map<Link, Mark> marks;
    for (const Index v : staying) {
        mesh.around(v, [&](Index e) {
            if (!mesh.inside(e))
                return;
            // A wall leads on over the vertices that go, which lie in line with it, to the next one that stays.
            Index last = e;
            while (mesh.is_wall(e) && local[mesh.to(last)] == no_index) {
                for (last = next_edge(last); !mesh.is_wall(last);)
                    last = next_edge(mesh.twin(last));
            }
            const Link link(local[v], local[mesh.to(last)]);
            if (mesh.on_boundary(e))
                boundary.push_back(link);
            else if (link.first < link.second && link.second != no_index)
                kept.push_back(link); // in a grid the other diagonal is Delaunay too
            if (mesh.mark(e) != Mark::none)
                marks[link] = marks[{link.second, link.first}] = mesh.mark(e);
        });
    }
    std::vector<Index> all(staying.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Triangle> triangles = bounded_triangles(positions, std::move(all), std::move(boundary), kept);
    for (Triangle& triangle : triangles)
        for (std::size_t i = 0; i < 3 && !marks.empty(); ++i)
            if (const auto found = marks.find({triangle.corner[i], triangle.corner[(i + 1) % 3]}); found != marks.end())
                triangle.mark[i] = found->second;
    return triangles;
}

/// What an Approximation starts from.
struct InitialMesh {
    Mesh mesh;
    std::vector<Approximation::Vertex> vertices;
};

InitialMesh initial_mesh(const Mesh& mesh, std::span<const double> goal, const Flags& movable, Start start)
{
    const Flags fixed = fixed_vertices(mesh, movable);
    InitialMesh result;
    if (start == Start::all_vertices)
        result.mesh.reserve(mesh.vertex_count());
    std::vector<Index> staying;
    std::vector<Index> local(mesh.vertex_count(), no_index);
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.retired(v) || (start == Start::corners && !fixed[v]))
            continue;
        staying.push_back(v);
        // A vertex beyond the region may not be lifted either, so it is treated like one of the shoreline.
        const Role role = mesh.role[v] != Role::outside && !movable[v] ? Role::shoreline : mesh.role[v];
        local[v] = result.mesh.add_vertex(mesh.position[v], std::isnan(goal[v]) ? mesh.depth[v] : goal[v], role);
        result.vertices.push_back({v, std::isnan(goal[v]) ? no_index : v, fixed[v] != 0});
    }
    if (start == Start::corners) {
        result.mesh.triangles = coarse_triangles(mesh, staying, local, result.mesh.position);
    } else {
        result.mesh.triangles = mesh.triangles;
        for (Triangle& triangle : result.mesh.triangles)
            for (Index& corner : triangle.corner)
                corner = local[corner];
    }
    result.mesh.edge = leaving_edges(result.mesh.triangles, result.mesh.vertex_count());
    return result;
}

/// The depth to aim for at each vertex; NaN where it is no sample.
std::vector<double> goal_of(const Mesh& mesh, const Flags& movable, bool safe)
{
    std::vector<double> goal(mesh.vertex_count(), no_value);
    parallel_blocks(goal.size(), 32768, [&](std::size_t begin, std::size_t end) {
        Index hint = 0;
        for (auto v = Index(begin); v < end; ++v) {
            if (mesh.retired(v) && !mesh.is_checked(v))
                continue;
            if (!mesh.retired(v) && (!movable[v] || mesh.sounding[v].rejected != 0 || mesh.role[v] == Role::collar))
                continue;
            const double depth = depth_over(mesh, v, hint);
            if (!mesh.retired(v) ||
                std::ranges::any_of(mesh.triangles[hint].corner, [&](Index c) { return movable[c] != 0; }))
                goal[v] = safe ? std::min(depth, mesh.sounding[v].limit()) : depth;
        }
    });
    return goal;
}

/// The vertex at each cell's centre; empty if some vertex or sample lies elsewhere.
std::vector<Index> vertices_by_cell(const Mesh& mesh, std::span<const double> goal, const Grid& grid)
{
    std::vector<Index> vertex(grid.size(), no_index);
    bool fits = grid.size() >= CellValues::fewest;
    for (Index v = 0; v < mesh.vertex_count() && fits; ++v) {
        if (mesh.role[v] == Role::collar || (mesh.retired(v) && std::isnan(goal[v])))
            continue;
        const auto cell = grid.cell_at(mesh.position[v]);
        fits = cell && grid.centre(*cell) == mesh.position[v] && vertex[*cell] == no_index;
        if (fits)
            vertex[*cell] = v;
    }
    if (!fits)
        return {};
    return vertex;
}

void number_by_cell(InitialMesh& start, const Grid& grid)
{
    for (Index v = 0; v < start.vertices.size(); ++v)
        if (Index& sample = start.vertices[v].sample; sample != no_index)
            sample = Index(grid.cell_at(start.mesh.position[v]).value());
}

std::unique_ptr<Samples> samples_by_cell(const Mesh& mesh, std::span<const double> goal, const Grid& grid,
                                         std::span<const Index> vertex)
{
    const bool weighted = std::ranges::any_of(mesh.sounding, [](const Sounding& s) { return s.weight != 1; });
    std::vector<double> depth(grid.size(), no_value);
    std::vector<float> weight(weighted ? grid.size() : 0);
    parallel_for(grid.size(), [&](std::size_t cell) {
        if (vertex[cell] == no_index)
            return;
        depth[cell] = goal[vertex[cell]];
        if (weighted)
            weight[cell] = mesh.sounding[vertex[cell]].weight;
    });
    const std::span<const double> view = depth;
    return std::make_unique<RasterSamples>(grid, view, std::move(weight), std::move(depth));
}

std::unique_ptr<Samples> samples_in_buckets(const Mesh& mesh, std::span<const double> goal, const InitialMesh& start)
{
    double weights = 0;
    double soundings = 0;
    for (const Sounding& sounding : mesh.sounding) {
        if (sounding.exists()) {
            weights += sounding.weight;
            ++soundings;
        }
    }
    // A vertex that an earlier step has added has no sounding, and counts like an average one.
    const auto usual_weight = static_cast<float>(soundings > 0 ? weights / soundings : 1);
    Flags used(mesh.vertex_count());
    for (const Approximation::Vertex& vertex : start.vertices)
        used[vertex.original] = 1;
    std::vector<Sample> all(mesh.vertex_count());
    std::vector<Index> loose;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        all[v] = {mesh.position[v], goal[v], mesh.sounding[v].exists() ? mesh.sounding[v].weight : usual_weight, v};
        if (!used[v] && !std::isnan(goal[v]))
            loose.push_back(v);
    }
    return std::make_unique<BucketSamples>(std::move(all), loose, start.mesh);
}

} // namespace

Approximation prepare(Surface& surface, const Region& region, const std::optional<Grid>& grid, Start start,
                      const Scoring& scoring)
{
    const Mesh& mesh = surface.mesh();
    Flags movable(mesh.vertex_count());
    for (const Index v : vertices_in(mesh, region))
        movable[v] = mesh.role[v] != Role::shoreline;
    const std::vector<double> goal = goal_of(mesh, movable, scoring.safe);
    InitialMesh begun = initial_mesh(mesh, goal, movable, start);

    // A raster's cells need no lists by triangle, and can be scanned with vector instructions.
    Approximation::Target target{&surface, {}};
    if (grid && region.everywhere())
        target.vertex_of_sample = vertices_by_cell(mesh, goal, *grid);
    std::unique_ptr<Samples> samples;
    if (target.vertex_of_sample.empty()) {
        samples = samples_in_buckets(mesh, goal, begun);
    } else {
        samples = samples_by_cell(mesh, goal, *grid, target.vertex_of_sample);
        number_by_cell(begun, *grid);
    }
    return {std::move(begun.mesh), std::move(begun.vertices), std::move(samples), scoring, std::move(target)};
}

Approximation prepare(const Source& raster, std::vector<float> weights, const Scoring& scoring)
{
    const Mesh rim = raster_rim(raster);
    const Flags movable(rim.vertex_count(), 1);
    InitialMesh begun = initial_mesh(rim, goal_of(rim, movable, false), movable, Start::corners);
    number_by_cell(begun, *raster.grid);
    return {std::move(begun.mesh),
            std::move(begun.vertices),
            std::make_unique<RasterSamples>(*raster.grid, raster.depth, std::move(weights)),
            scoring,
            {}};
}

} // namespace leadline
