#include "core/measure/overlay.h"

#include "core/base/assertion.h"
#include "core/geometry/polygon_locator.h"
#include "core/tin/locate.h"
#include "core/tin/triangulator.h"
#include "leadline/errors.h"

#include <map>
#include <utility>

// To cut a piece along a mesh, start at the triangle under its middle, and spread over each edge that some of the piece
// lies beyond. Each triangle that is met clips its own copy. Both are convex, so they miss each other just if one has
// an edge with all of the other beyond it.

namespace leadline {

namespace {

/// The search goes on through triangles that miss the piece by less than this, in metres, so that no sliver can stop
/// it.
constexpr double near_miss = 1e-7;

std::vector<SegmentIndex::Entry> hull_edges(const Mesh& mesh)
{
    std::vector<SegmentIndex::Entry> edges;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.twin(e) == no_index)
            edges.push_back({{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}, triangle_of(e)});
    return edges;
}

/// How far left of the line from a to b the points lie, times its length.
Range sides_of(Point a, Point b, std::span<const Point> points)
{
    Range sides;
    for (const Point p : points)
        sides.add(cross(b - a, p - a));
    return sides;
}

bool misses(const Range& sides, Point a, Point b)
{
    return sides.max < -near_miss * (std::abs(b.x - a.x) + std::abs(b.y - a.y));
}

/// Adds a triangle to those pending unless it is among them. `table` is kept at most a quarter full.
void enlist(Index t, std::vector<Index>& pending, std::vector<Index>& table)
{
    const auto slot_of = [&](Index id) -> Index& {
        // Multiplicative hashing, by about 2^32 over the golden ratio. The table's size is a power of two.
        std::size_t slot = (id * 2654435761U) >> 8U;
        while (table[slot &= table.size() - 1] != no_index && table[slot] != id)
            ++slot;
        return table[slot];
    };
    if (4 * pending.size() >= table.size()) {
        table.assign(4 * table.size(), no_index);
        for (const Index old : pending)
            slot_of(old) = old;
    }
    if (std::exchange(slot_of(t), t) == no_index)
        pending.push_back(t);
}

} // namespace

Piece Piece::of_triangle(const Mesh& mesh, Index t)
{
    const auto [a, b, c] = mesh.corners(t);
    return {a, {Point{}, b - a, c - a}, 3};
}

void Piece::clip(Point a, Point b)
{
    const auto old = corner;
    const std::size_t count = std::exchange(size, 0);
    for (std::size_t i = 0; i < count && size + 2 <= corner.size(); ++i) {
        const Point from = old[i];
        const Point to = old[i + 1 < count ? i + 1 : 0];
        const double here = cross(b - a, from - a);
        const double there = cross(b - a, to - a);
        if (here >= 0)
            corner[size++] = from;
        if (here * there < 0)
            corner[size++] = between(from, to, here / (here - there));
    }
}

Overlay::Overlay(const Mesh& mesh) : mesh_(mesh), hull_(hull_edges(mesh)) {}

void Overlay::cut(const Piece& piece, Workspace& work) const
{
    LEADLINE_ASSERT(piece.size >= 3);
    const auto outline = std::span(piece.corner).first(piece.size);
    work.parts.clear();
    work.pending.clear();
    work.seen.assign(64, no_index);
    const Location start = locate(mesh_, piece.origin + (outline[0] + outline[1] + outline[2]) * (1.0 / 3), work.hint);
    enlist(work.hint = start.triangle(), work.pending, work.seen);
    // The piece may still reach into the hull, but only across one of its edges.
    if (start.kind == Location::Kind::beyond_hull) {
        const Box box = bounds(outline);
        std::vector<Index> entries;
        hull_.find({piece.origin + box.min, piece.origin + box.max}, entries);
        for (const Index entry : entries)
            enlist(hull_.entries()[entry].owner, work.pending, work.seen);
    }

    for (std::size_t i = 0; i < work.pending.size(); ++i) {
        const Index t = work.pending[i];
        std::array<Point, 4> corner{};
        for (std::size_t k = 0; k < 4; ++k)
            corner[k] = mesh_.position[mesh_.triangles[t].corner[k % 3]] - piece.origin;
        std::array<Range, 3> sides;
        bool apart = false;
        for (std::size_t k = 0; k < 3; ++k)
            apart = misses(sides[k] = sides_of(corner[k], corner[k + 1], outline), corner[k], corner[k + 1]) || apart;
        // An edge of a clipped piece can be too short to have a direction.
        for (std::size_t k = 0; k < piece.size && !apart; ++k) {
            const Point next = outline[k + 1 < piece.size ? k + 1 : 0];
            apart = dot(next - outline[k], next - outline[k]) > near_miss &&
                    misses(sides_of(outline[k], next, std::span(corner).first(3)), outline[k], next);
        }
        if (apart)
            continue;

        Piece& part = work.parts.emplace_back(t, piece).second;
        for (Index k = 0; k < 3; ++k) {
            if (sides[k].min >= 0)
                continue;
            part.clip(corner[k], corner[k + 1]);
            if (const Index twin = mesh_.twin(3 * t + k); twin != no_index)
                enlist(triangle_of(twin), work.pending, work.seen);
        }
        if (part.size < 3 || !mesh_.triangles[t].inside)
            work.parts.pop_back();
    }
}

Mesh mesh_of_polygons(std::span<const Polygon> polygons)
{
    const PolygonLocator locator(polygons);
    Mesh mesh;
    std::map<Point, Index> vertex;
    for (const auto& [edge, owner] : locator.edges().entries())
        for (const Point p : {edge.a, edge.b})
            if (!vertex.contains(p))
                vertex[p] = mesh.add_vertex(p, 0);
    Triangulator triangulator;
    triangulator.insert_from(mesh.position, 0);
    for (const auto& [edge, owner] : locator.edges().entries())
        triangulator.constrain(vertex[edge.a], vertex[edge.b]);
    triangulator.copy_to(mesh);
    if (mesh.triangles.empty())
        throw UsageError("The polygon has no area.");
    const std::vector<std::uint8_t> inside = locator.covers(centroids_of(mesh));
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        mesh.triangles[t].inside = inside[t];
    return mesh;
}

} // namespace leadline
