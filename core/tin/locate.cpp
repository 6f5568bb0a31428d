#include "core/tin/locate.h"

#include "core/base/assertion.h"
#include "core/geometry/predicates.h"

#include <unordered_set>

namespace leadline {
namespace {

/// `on_line[i]` says that the point, which lies in triangle t, is on its edge i. A point on the boundary is given by an
/// inside triangle, so that it counts as on the surface.
Location classify(const Mesh& mesh, Index t, const std::array<bool, 3>& on_line)
{
    for (Index i = 0; i < 3; ++i) {
        if (on_line[i] && on_line[(i + 2) % 3]) {
            Index edge = 3 * t + i;
            mesh.around(mesh.from(edge), [&](Index e) {
                if (!mesh.inside(edge))
                    edge = e;
            });
            return {Location::Kind::on_vertex, edge};
        }
    }
    for (Index i = 0; i < 3; ++i) {
        const Index e = 3 * t + i;
        if (on_line[i] && !mesh.inside(e) && mesh.inside(mesh.twin(e)))
            return {Location::Kind::on_edge, mesh.twin(e)};
        if (on_line[i])
            return {Location::Kind::on_edge, e};
    }
    return {Location::Kind::in_triangle, 3 * t};
}

} // namespace

Location locate(const Mesh& mesh, Point p, Index hint)
{
    // A visibility walk: leave each triangle over an edge that has p beyond it, until there is none.
    LEADLINE_ASSERT(mesh.triangle_count() > 0);
    Index t = hint < mesh.triangle_count() ? hint : 0;
    Index entry = no_index;
    // Where constraints spoil the Delaunay property, testing the edges in a fixed order can walk in circles.
    std::uint32_t shuffle = 1;
    for (;;) {
        shuffle = shuffle * 1664525U + 1013904223U; // linear congruential; its high bits are the random ones
        std::array<bool, 3> on_line{};
        Index exit = no_index;
        Index facing = no_index;
        for (Index k = 0; k < 3 && exit == no_index; ++k) {
            const Index e = 3 * t + (k + (shuffle >> 16U)) % 3;
            if (e == entry)
                continue;
            const int side = orientation(mesh.position[mesh.from(e)], mesh.position[mesh.to(e)], p);
            on_line[e % 3] = side == 0;
            if (side < 0 && mesh.twin(e) == no_index)
                facing = e;
            else if (side < 0)
                exit = e;
        }
        // A hull that has been cut is convex only to within rounding, so its edges have the last word.
        if (exit == no_index && facing != no_index)
            return {Location::Kind::beyond_hull, facing};
        if (exit == no_index)
            return classify(mesh, t, on_line);
        entry = mesh.twin(exit);
        t = triangle_of(entry);
    }
}

bool on_surface(const Mesh& mesh, const Location& location)
{
    return location.kind != Location::Kind::beyond_hull && mesh.inside(location.edge);
}

std::optional<double> depth_at(const Mesh& mesh, Point p, Index& hint)
{
    const Location location = locate(mesh, p, hint);
    hint = location.triangle();
    if (!on_surface(mesh, location))
        return std::nullopt;
    return depth_in(mesh, hint, p);
}

Index nearest_corner(const Mesh& mesh, Index t, Point p)
{
    const auto& corner = mesh.triangles[t].corner;
    return *std::min_element(corner.begin(), corner.end(), [&](Index a, Index b) {
        return distance(mesh.position[a], p) < distance(mesh.position[b], p);
    });
}

std::vector<Index> vertices_in(const Mesh& mesh, const Region& region)
{
    std::vector<Index> vertices;
    mesh.each_vertex_in(region.bounds(), [&](Index v) {
        if (mesh.in_use(v) && region.contains(mesh.position[v]))
            vertices.push_back(v);
    });
    return vertices;
}

void edges_crossed(const Mesh& mesh, Index t, const Segment& path, std::vector<Index>& edges)
{
    edges.clear();
    // The bound ends a walk that a path through vertices has sent round in circles.
    for (Index entry = no_index; edges.size() < mesh.triangles.size();) {
        Index exit = no_index;
        for (Index e = 3 * t; e < 3 * t + 3; ++e) {
            const Point from = mesh.position[mesh.from(e)];
            const Point to = mesh.position[mesh.to(e)];
            if (e != entry && orientation(from, to, path.b) < 0 && orientation(path.a, path.b, from) <= 0 &&
                orientation(path.a, path.b, to) >= 0)
                exit = e;
        }
        if (exit == no_index)
            return;
        edges.push_back(exit);
        entry = mesh.twin(exit);
        if (entry == no_index)
            return;
        t = triangle_of(entry);
    }
}

double crossing_fraction(const Mesh& mesh, Index e, const Segment& path)
{
    const Point from = mesh.position[mesh.from(e)];
    const double fraction =
        cross(path.a - from, path.b - path.a) / cross(mesh.position[mesh.to(e)] - from, path.b - path.a);
    return std::isfinite(fraction) ? std::clamp(fraction, 0.0, 1.0) : 0;
}

std::vector<Index> connected_vertices(const Mesh& mesh, Index start, const std::function<bool(Index)>& belongs,
                                      double widest)
{
    std::vector<Index> found{start};
    std::unordered_set<Index> seen{start};
    Box box;
    for (std::size_t i = 0; i < found.size(); ++i) {
        box.add(mesh.position[found[i]]);
        if (box.diagonal() > widest)
            return {};
        mesh.around(found[i], [&](Index e) {
            for (const Index v : {mesh.to(e), mesh.opposite(e)})
                if (mesh.inside(e) && belongs(v) && seen.insert(v).second)
                    found.push_back(v);
        });
    }
    return found;
}

SegmentIndex boundary_of(const Mesh& mesh)
{
    std::vector<SegmentIndex::Entry> edges;
    for (Index e = 0; e < mesh.edge_count(); ++e)
        if (mesh.on_boundary(e))
            edges.push_back({{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}, e});
    return SegmentIndex(std::move(edges));
}

} // namespace leadline
