#include "core/tin/cutter.h"

#include "core/geometry/predicates.h"
#include "core/tin/flip.h"
#include "core/tin/insert.h"

namespace leadline {

namespace {

/// In metres. Contours could not be told apart within a thinner triangle.
constexpr double thinnest = 2e-6;

} // namespace

/// A point on an edge is on it only to within rounding, so a triangle of its fan can come out flat or turned over.
bool Cutter::can_split(const Location& location, Point p) const
{
    return std::ranges::all_of(find_cavity(mesh_, p, location, Spread::none).rim, [&](const Cavity::Rim& rim) {
        const Point a = mesh_.position[rim.from];
        const Point b = mesh_.position[rim.to];
        return orientation(a, b, p) > 0 && (!rim.inside || thickness(a, b, p) > thinnest);
    });
}

Index Cutter::split(const Location& location, Point p, double depth)
{
    if (!can_split(location, p))
        return no_index;
    const Index v = surface_.add_vertex(p, depth);
    insert_vertex(surface_, v, location, nullptr, Spread::none);
    return v;
}

Index Cutter::vertex_on(Index e, double fraction)
{
    const Index a = mesh_.from(e);
    const Index b = mesh_.to(e);
    const Point along = mesh_.position[b] - mesh_.position[a];
    const Index nearer = fraction < 0.5 ? a : b;
    if (std::min(fraction, 1 - fraction) * length(along) < tolerance_)
        return nearer;
    Point p = mesh_.position[a] + along * fraction;
    // Rounding must not pull the boundary in, or a sounding on it would be left out.
    const bool bounding = mesh_.on_boundary(e);
    // The nudge starts below one unit in the last place, and doubles until it tells.
    for (double nudge = 1e-17; bounding && orientation(mesh_.position[a], mesh_.position[b], p) > 0; nudge *= 2)
        p = p + Point{along.y, -along.x} * (nudge * (length(p) / length(along) + 1));
    const Index v = split({Location::Kind::on_edge, e}, p, std::lerp(mesh_.depth[a], mesh_.depth[b], fraction));
    if (v != no_index && bounding && mesh_.role[a] == Role::shoreline && mesh_.role[b] == Role::shoreline)
        surface_.set_role(v, Role::shoreline);
    return v;
}

Index Cutter::vertex_in(Index t, Point p)
{
    if (const Index corner = nearest_corner(mesh_, t, p); distance(mesh_.position[corner], p) < tolerance_)
        return corner;
    // A vertex just beside an edge would leave a sliver, so it goes into the edge.
    const auto edge = [&](Index e) { return Segment{mesh_.position[mesh_.from(e)], mesh_.position[mesh_.to(e)]}; };
    const Index nearest =
        std::ranges::min({3 * t, 3 * t + 1, 3 * t + 2}, {}, [&](Index e) { return edge(e).distance_to(p); });
    if (edge(nearest).distance_to(p) < tolerance_ / 2)
        return vertex_on(nearest, edge(nearest).nearest_fraction(p));
    return split({Location::Kind::in_triangle, 3 * t}, p, depth_in(mesh_, t, p));
}

Index Cutter::vertex_at(Point p)
{
    const Location location = locate(mesh_, p, hint_);
    hint_ = location.triangle();
    if (!on_surface(mesh_, location))
        return no_index;
    return vertex_in(hint_, p);
}

/// One step of a cut: to a neighbour that lies on the way, or else to a new vertex where the way leaves the triangle
/// ahead, or ends in it.
Index Cutter::next_vertex(Index from, Point to)
{
    const Segment path{mesh_.position[from], to};
    Index wedge = no_index;
    Index on_the_way = no_index;
    mesh_.around(from, [&](Index e) {
        if (!mesh_.inside(e))
            return;
        for (const Index v : {mesh_.to(e), mesh_.opposite(e)})
            if (path.distance_to(mesh_.position[v]) < tolerance_ &&
                distance(mesh_.position[v], to) <
                    distance(on_the_way == no_index ? path.a : mesh_.position[on_the_way], to))
                on_the_way = v;
        if (orientation(path.a, mesh_.position[mesh_.to(e)], to) >= 0 &&
            orientation(path.a, mesh_.position[mesh_.opposite(e)], to) <= 0)
            wedge = e;
    });
    if (on_the_way != no_index || wedge == no_index)
        return on_the_way;
    const Index far = next_edge(wedge);
    if (orientation(mesh_.position[mesh_.from(far)], mesh_.position[mesh_.to(far)], to) >= 0)
        return vertex_in(triangle_of(wedge), to);
    return vertex_on(far, crossing_fraction(mesh_, far, path));
}

void Cutter::cut(Index from, Point to, std::vector<Index>& path)
{
    for (double left = distance(mesh_.position[from], to); left >= tolerance_;) {
        const Index next = next_vertex(from, to);
        if (next == no_index || next == from)
            return;
        path.push_back(from = next);
        // Straying to vertices could otherwise go round in circles.
        if (distance(mesh_.position[next], to) >= left)
            return;
        left = distance(mesh_.position[next], to);
    }
}

void Cutter::finish()
{
    // Only the triangles round the new vertices have changed.
    for (; first_new_ < mesh_.vertex_count(); ++first_new_) {
        mesh_.around(first_new_, [&](Index spoke) {
            for (const Index e : {spoke, next_edge(spoke)})
                if (!mesh_.is_wall(e) && !is_delaunay(mesh_, e))
                    surface_.set_mark(e, Mark::flipped);
        });
    }
}

} // namespace leadline
