#include "core/edit/breakline.h"

#include "core/base/assertion.h"
#include "core/edit/vertices.h"
#include "core/geometry/predicates.h"
#include "core/tin/bounded.h"
#include "core/tin/flip.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <deque>

namespace leadline {

namespace {

/// What lies between two vertices, as far as the first thing that stops a straight edge.
struct Course {
    std::deque<Link> crossed;
    Index vertex = no_index; ///< on the line, or its end
    Index wall = no_index;   ///< a breakline or the boundary across it
};

Course course_between(const Mesh& mesh, Index from, Index to)
{
    const Segment line{mesh.position[from], mesh.position[to]};
    const auto side = [&](Index v) { return orientation(line.a, line.b, mesh.position[v]); };
    const auto on_line = [&](Index v) {
        return line.distance_to(mesh.position[v]) < same_position && line.nearest_fraction(mesh.position[v]) > 0;
    };
    Course course;
    // From the triangle at `from` that the line leaves through, walk across edges until a vertex or a wall stops it.
    Index e = no_index;
    mesh.around(from, [&](Index spoke) {
        if (!mesh.inside(spoke))
            return;
        for (const Index v : {mesh.to(spoke), mesh.opposite(spoke)})
            if (on_line(v) && course.vertex != to)
                course.vertex = v;
        if (side(mesh.to(spoke)) < 0 && side(mesh.opposite(spoke)) > 0)
            e = next_edge(spoke);
    });
    while (course.vertex == no_index && e != no_index) {
        if (mesh.on_boundary(e) || mesh.mark(e) == Mark::breakline) {
            course.wall = e;
            break;
        }
        course.crossed.emplace_back(mesh.from(e), mesh.to(e));
        const Index beyond = mesh.twin(e);
        if (on_line(mesh.opposite(beyond)))
            course.vertex = mesh.opposite(beyond);
        e = side(mesh.opposite(beyond)) > 0 ? next_edge(beyond) : previous_edge(beyond);
    }
    return course;
}

/// Flips the crossed edges out of the way. One that cannot be flipped yet can be after some of the others.
void clear_the_way(Surface& surface, Index from, Index to, std::deque<Link> crossed)
{
    const Mesh& mesh = surface.mesh();
    const auto side = [&](Index v) { return orientation(mesh.position[from], mesh.position[to], mesh.position[v]); };
    std::vector<Index> touched;
    for (std::size_t waiting = 0; !crossed.empty(); crossed.pop_front()) {
        const Index e = edge_between(mesh, crossed.front().first, crossed.front().second);
        if (can_flip(mesh, e)) {
            flip(surface, e);
            touched.insert(touched.end(), {triangle_of(e), triangle_of(mesh.twin(e))});
            waiting = 0;
        } else if (++waiting > crossed.size()) {
            throw UsageError("The breakline runs too close along some vertices. Move it a little.");
        }
        if (side(mesh.from(e)) * side(mesh.to(e)) < 0)
            crossed.emplace_back(mesh.from(e), mesh.to(e));
    }
    Index made = edge_between(mesh, from, to);
    if (made == no_index) // on the hull only one of its halves exists
        made = edge_between(mesh, to, from);
    LEADLINE_ASSERT(made != no_index);
    surface.set_mark(made, Mark::breakline);
    std::vector<Index> edges;
    for (const Index t : touched)
        edges.insert(edges.end(), {3 * t, 3 * t + 1, 3 * t + 2});
    make_delaunay(surface, std::move(edges));
}

} // namespace

void force_breakline(Surface& surface, Index from, Index to)
{
    const Mesh& mesh = surface.mesh();
    // A vertex on the way, or a new one where another breakline is crossed, becomes a nearer goal.
    for (std::vector<Index> goals{to}; !goals.empty();) {
        if (goals.back() == from) {
            goals.pop_back();
            continue;
        }
        const Index goal = goals.back();
        const Segment line{mesh.position[from], mesh.position[goal]};
        Course course = course_between(mesh, from, goal);
        if (course.vertex == goal) {
            clear_the_way(surface, std::exchange(from, goal), goal, std::move(course.crossed));
            continue;
        }

        Index stop = course.vertex;
        if (course.wall != no_index && !mesh.on_boundary(course.wall)) {
            const Point p = between(mesh.position[mesh.from(course.wall)], mesh.position[mesh.to(course.wall)],
                                    crossing_fraction(mesh, course.wall, line));
            stop = add_vertex_at(surface, p);
            // Where the two lines disagree, the shoaler counts.
            if (mesh.role[stop] != Role::shoreline)
                surface.set_depth(stop, std::min(mesh.depth[stop], std::lerp(mesh.depth[from], mesh.depth[goal],
                                                                             line.nearest_fraction(p))));
        }
        if (stop == no_index || stop == from || std::ranges::count(goals, stop) > 0)
            throw UsageError(fmt::format("The breakline from {:.2f}, {:.2f} to {:.2f}, {:.2f} {}.", line.a.x, line.a.y,
                                         line.b.x, line.b.y,
                                         stop == no_index ? "leaves the survey" : "grazes another"));
        goals.push_back(stop);
    }
}

void add_breakline(Surface& surface, const Line& points, std::span<const double> depths)
{
    if (points.size() < 2 || (!depths.empty() && depths.size() != points.size()))
        throw UsageError("A breakline needs at least two points, and a depth for each or for none.");
    // Each point takes its depth from the surface as it was, before any edge is forced.
    std::vector<Index> vertices(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
        vertices[i] = add_vertex_at(surface, points[i], depths.empty() ? std::nullopt : std::optional(depths[i]));
    for (std::size_t i = 1; i < vertices.size(); ++i)
        force_breakline(surface, vertices[i - 1], vertices[i]);
}

} // namespace leadline
