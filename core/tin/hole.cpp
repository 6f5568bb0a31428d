#include "core/tin/hole.h"

#include "core/base/assertion.h"
#include "core/geometry/predicates.h"

#include <stdexcept>

namespace leadline {

namespace {

bool cross_properly(Point a, Point b, Point c, Point d)
{
    return orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
}

/// Whether an edge of the chain comes between its corner `apex` and either of its ends.
bool is_hidden(const Mesh& mesh, std::span<const Index> chain, std::size_t apex)
{
    const auto& at = mesh.position;
    for (std::size_t i = 1; i < chain.size(); ++i)
        for (const Index end : {chain.front(), chain.back()})
            if (end != chain[i - 1] && end != chain[i] && i != apex && i - 1 != apex &&
                cross_properly(at[end], at[chain[apex]], at[chain[i - 1]], at[chain[i]]))
                return true;
    return false;
}

/// The corner whose triangle on the closing edge has the smallest circle; 0 if there is none. Seeing whether each is
/// hidden is slow, and seldom needed.
std::size_t best_apex(const Mesh& mesh, std::span<const Index> polygon, bool skip_hidden)
{
    const Point a = mesh.position[polygon.back()];
    const Point b = mesh.position[polygon.front()];
    std::size_t apex = 0;
    for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
        const Point c = mesh.position[polygon[i]];
        if (orientation(a, b, c) > 0 && (apex == 0 || in_circle(a, b, mesh.position[polygon[apex]], c)) &&
            !(skip_hidden && is_hidden(mesh, polygon, i)))
            apex = i;
    }
    return apex;
}

/// A half-edge in search of its twin.
struct Loose {
    Index from;
    Index to;
    Index edge;
    Mark mark;
};

} // namespace

void fill_polygon(const Mesh& mesh, std::span<const Index> polygon, std::uint8_t inside, bool delaunay,
                  std::vector<Triangle>& filling)
{
    // The triangle on the closing edge leaves a smaller polygon on either side.
    while (polygon.size() > 2) {
        std::size_t apex = polygon.size() == 3 ? 1 : best_apex(mesh, polygon, false);
        if (!delaunay && polygon.size() > 3 && apex != 0 && is_hidden(mesh, polygon, apex))
            apex = best_apex(mesh, polygon, true);
        if (apex == 0)
            throw std::logic_error("A hole in the triangulation is not a simple polygon.");
        filling.push_back({{polygon.back(), polygon.front(), polygon[apex]}, {no_index, no_index, no_index}, inside});
        if (apex > 1)
            fill_polygon(mesh, polygon.first(apex + 1), inside, delaunay, filling);
        polygon = polygon.subspan(apex);
    }
}

void refill(Surface& surface, Hole& hole, std::vector<Index>& spare)
{
    LEADLINE_ASSERT(hole.filling.size() <= hole.slots.size());
    // The half-edges round the hole wait in a list. Each new one takes its twin from there, or joins it to wait for
    // one.
    const Mesh& mesh = surface.mesh();
    thread_local std::vector<Loose> reused;
    std::vector<Loose>& loose = reused;
    loose.clear();
    for (const Index t : hole.slots) {
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            const Index twin = mesh.twin(e);
            if (twin == no_index || std::ranges::find(hole.slots, triangle_of(twin)) == hole.slots.end())
                loose.push_back({mesh.to(e), mesh.from(e), twin, mesh.mark(e)});
        }
    }
    for (; hole.slots.size() > hole.filling.size(); hole.slots.pop_back()) {
        surface.set_triangle(hole.slots.back(), {{}, {no_index, no_index, no_index}});
        spare.push_back(hole.slots.back());
    }
    for (std::size_t i = 0; i < hole.slots.size(); ++i) {
        Triangle triangle = hole.filling[i];
        for (Index k = 0; k < 3; ++k) {
            const Index from = triangle.corner[k];
            const Index to = triangle.corner[(k + 1) % 3];
            const Index e = 3 * hole.slots[i] + k;
            surface.set_edge(from, e);
            const auto match =
                std::ranges::find_if(loose, [&](const Loose& l) { return l.from == to && l.to == from; });
            if (match == loose.end()) {
                loose.push_back({from, to, e, triangle.mark[k]});
                continue;
            }
            triangle.twin[k] = match->edge;
            triangle.mark[k] = match->mark;
            if (match->edge != no_index) {
                Triangle beyond = mesh.triangles[triangle_of(match->edge)];
                beyond.twin[match->edge % 3] = e;
                surface.set_triangle(triangle_of(match->edge), beyond);
            }
            *match = loose.back();
            loose.pop_back();
        }
        surface.set_triangle(hole.slots[i], triangle);
    }
}

void close_spare_slots(Surface& surface, std::vector<Index>& spare)
{
    const Mesh& mesh = surface.mesh();
    // From the back, so that the last triangle is never a spare one that is still to come.
    std::ranges::sort(spare, std::greater{});
    for (const Index slot : spare) {
        const Index last = mesh.triangle_count() - 1;
        if (slot != last) {
            const Triangle moved = mesh.triangles[last];
            surface.set_triangle(slot, moved);
            for (Index k = 0; k < 3; ++k) {
                surface.join(3 * slot + k, moved.twin[k]);
                surface.set_edge(moved.corner[k], 3 * slot + k);
            }
        }
        surface.cut_triangles(last);
    }
    spare.clear();
}

} // namespace leadline
