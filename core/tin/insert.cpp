#include "core/tin/insert.h"

#include "core/base/assertion.h"
#include "core/tin/cavity.h"

namespace leadline {

void insert_vertex(Surface& surface, Index v, const Location& location, std::vector<Index>* spare, Spread spread)
{
    LEADLINE_ASSERT(surface.mesh().retired(v));
    const Mesh& mesh = surface.mesh();
    const auto& [replaced, rim] = find_cavity(mesh, mesh.position[v], location, spread);
    const bool on_hull = rim.front().from != rim.back().to;
    // An edge that is split hands its mark on to both halves.
    const Mark split = location.kind == Location::Kind::on_edge ? mesh.mark(location.edge) : Mark::none;
    const std::array ends{mesh.from(location.edge), mesh.to(location.edge)};
    const auto mark_toward = [&](Index end) { return end == ends[0] || end == ends[1] ? split : Mark::none; };

    // The fan has one triangle for each edge of the rim: two more than it replaces, or one on the hull.
    LEADLINE_ASSERT(rim.size() <= replaced.size() + 2);
    const std::size_t count = rim.size();
    std::array<Index, 2> extra{};
    for (Index i = 0, appended = mesh.triangle_count(); replaced.size() + i < count; ++i) {
        if (spare == nullptr || spare->empty()) {
            extra[i] = appended++;
        } else {
            extra[i] = spare->back();
            spare->pop_back();
        }
    }
    const auto slot = [&, &old = replaced](std::size_t i) { return i < old.size() ? old[i] : extra[i - old.size()]; };

    // A fan on the hull is open, so its first and last triangles have no twin on that side.
    const Index after_last = on_hull ? no_index : 3 * slot(0) + 2;
    const Index before_first = on_hull ? no_index : 3 * slot(count - 1) + 1;
    for (std::size_t i = 0; i < count; ++i) {
        const auto [from, to, outer, inside, mark] = rim[i];
        const Index following = i + 1 < count ? 3 * slot(i + 1) + 2 : after_last;
        const Index preceding = i > 0 ? 3 * slot(i - 1) + 1 : before_first;
        surface.set_triangle(
            slot(i),
            {{from, to, v}, {outer, following, preceding}, inside, {mark, mark_toward(to), mark_toward(from)}});
        surface.set_edge(from, 3 * slot(i));
        if (outer != no_index) {
            Triangle beyond = mesh.triangles[triangle_of(outer)];
            beyond.twin[outer % 3] = 3 * slot(i);
            surface.set_triangle(triangle_of(outer), beyond);
        }
    }
    surface.set_edge(v, 3 * slot(0) + 2);
    if (on_hull)
        surface.set_edge(rim.back().to, 3 * slot(count - 1) + 1);
}

bool has_room(const Mesh& mesh, Point p, const Location& location, double clearance)
{
    if (!on_surface(mesh, location))
        return false;
    constexpr double least_clearance = 10 * same_position; // well clear of counting as one position
    clearance = std::max(clearance, least_clearance);
    for (Index e = 3 * location.triangle(); e < 3 * location.triangle() + 3; ++e) {
        const Segment edge{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
        if ((mesh.on_boundary(e) ? edge.distance_to(p) : distance(edge.a, p)) < clearance)
            return false;
    }
    return true;
}

} // namespace leadline
