#include "core/tin/remove.h"

#include "core/base/assertion.h"
#include "core/geometry/predicates.h"

namespace leadline {

bool is_corner(const Mesh& mesh, Index v)
{
    std::array<Index, 2> ends{};
    std::array<Index, 2> walls{};
    std::size_t count = 0;
    const auto add = [&](Index wall, Index end) {
        if (count < 2) {
            ends[count] = end;
            walls[count] = wall;
        }
        ++count;
    };
    mesh.around(v, [&](Index e) {
        if (mesh.is_wall(e))
            add(e, mesh.to(e));
        // The hull's edge into v has no twin that leaves v, so going round does not meet it.
        if (mesh.twin(previous_edge(e)) == no_index)
            add(previous_edge(e), mesh.opposite(e));
    });
    // A vertex can go if it is on no wall, or in the middle of one straight wall of one kind.
    const auto kind = [&](Index e) { return std::pair(mesh.mark(e), mesh.inside(e) != mesh.inside(mesh.twin(e))); };
    return count != 0 && (count != 2 || kind(walls[0]) != kind(walls[1]) ||
                          orientation(mesh.position[ends[0]], mesh.position[v], mesh.position[ends[1]]) != 0);
}

void plan_removal(const Mesh& mesh, Index v, bool delaunay, Hole& hole)
{
    LEADLINE_ASSERT(!mesh.retired(v));
    // Going round from the hull, or else from a wall, or else from the lowest neighbour. A start that follows from the
    // positions settles ties between diagonals alike, however the mesh is numbered.
    Index first = no_index;
    bool walled = false;
    Point lowest{infinity, infinity};
    hole.walled = false;
    const auto is_wall = [&](Index e) { return delaunay ? mesh.twin(e) == no_index : mesh.is_wall(e); };
    mesh.around(v, [&](Index e) {
        const bool wall = is_wall(e);
        const Point p = mesh.twin(e) == no_index ? Point{-infinity, 0} : mesh.position[mesh.to(e)];
        hole.walled = hole.walled || wall || is_wall(next_edge(e));
        const bool better_start = wall == walled ? p < lowest : wall;
        if (better_start) {
            first = e;
            lowest = p;
            walled = wall;
        }
    });

    thread_local std::vector<Index> reused;
    std::vector<Index>& polygon = reused;
    hole.clear();
    // A wall through v divides the hole in two. Each side is filled by itself, and its closing edge is the wall.
    for (Index e = first; e != no_index;) {
        const std::uint8_t inside = mesh.triangles[triangle_of(e)].inside;
        const Mark mark = mesh.mark(e);
        polygon.clear();
        Index last = no_index;
        do {
            hole.slots.push_back(triangle_of(e));
            polygon.push_back(mesh.to(e));
            last = mesh.opposite(e);
            e = mesh.twin(previous_edge(e));
        } while (e != first && e != no_index && !(walled && mesh.is_wall(e)));
        if (walled)
            polygon.push_back(last);
        const std::size_t on_wall = hole.filling.size();
        fill_polygon(mesh, polygon, inside, delaunay, hole.filling);
        hole.filling[on_wall].mark[0] = mark;
        if (e == first)
            break;
    }
}

void remove_vertex(Surface& surface, Index v, Hole& hole, std::vector<Index>& spare)
{
    refill(surface, hole, spare);
    surface.set_edge(v, no_index);
}

} // namespace leadline
