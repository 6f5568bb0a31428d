#include "core/tin/outline.h"

#include "core/geometry/polygon_locator.h"
#include "core/geometry/predicates.h"
#include "core/tin/gaps.h"
#include "core/tin/locate.h"

namespace leadline {
namespace {

/// A vertex to be, on one segment of a polygon.
struct Station {
    double along;
    Point position;
    double depth;
};
using Stations = std::vector<std::vector<Station>>;

/// The stations of each polygon segment: its ends, if over the mesh, and its crossings with the mesh's edges.
Stations stations_on_seabed(const Mesh& mesh, const SegmentIndex& cuts)
{
    Stations stations(cuts.entries().size());
    Index hint = 0;
    for (std::size_t i = 0; i < stations.size(); ++i) {
        const Segment& cut = cuts.entries()[i].segment;
        for (const Point end : {cut.a, cut.b})
            if (const auto depth = depth_at(mesh, end, hint))
                // The ends sort before and after every crossing, whose fractions run from 0 to 1.
                stations[i].push_back({end == cut.a ? -1.0 : 2.0, end, *depth});
    }

    // Triangles are in a spatial order, so one search of the index serves a run of them.
    constexpr Index edges_per_search = 3 * 32;
    std::vector<Index> nearby;
    for (Index first = 0; first < mesh.edge_count(); first += edges_per_search) {
        const Index last = std::min(mesh.edge_count(), first + edges_per_search);
        Box box;
        for (Index e = first; e < last; ++e)
            box.add(mesh.position[mesh.from(e)]);
        cuts.find(box, nearby);
        for (const Index i : nearby) {
            const Segment& cut = cuts.entries()[i].segment;
            for (Index e = first; e < last; ++e) {
                const Segment edge{mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
                const double slant = cross(edge.b - edge.a, cut.b - cut.a);
                if (mesh.twin(e) < e || slant == 0 || !touch(edge, cut))
                    continue;
                const double fraction = std::clamp(cross(cut.a - edge.a, cut.b - cut.a) / slant, 0.0, 1.0);
                const Point p = between(edge.a, edge.b, fraction);
                const double depth = std::lerp(mesh.depth[mesh.from(e)], mesh.depth[mesh.to(e)], fraction);
                if (cut.distance_to(p) < same_position) // a crossing of nearly parallel lines can land anywhere
                    stations[i].push_back({cut.nearest_fraction(p), p, depth});
            }
        }
    }
    for (auto& on_segment : stations)
        std::ranges::stable_sort(on_segment, {}, &Station::along);
    return stations;
}

/// Makes the stations vertices, forces edges between them, and flags what the polygons hold as inside.
void constrain_to(Mesh& mesh, Triangulator& triangulator, const Stations& stations, const PolygonLocator& polygons)
{
    // vertex_near() needs a triangulation without constraints, so they are all put in afterwards.
    std::vector<std::pair<Index, Index>> constraints;
    for (const auto& on_segment : stations) {
        Index previous = no_index;
        for (const Station& station : on_segment) {
            Index v = triangulator.vertex_near(station.position);
            if (distance(mesh.position[v], station.position) >= same_position) {
                v = mesh.add_vertex(station.position, station.depth);
                triangulator.insert_from(mesh.position, v);
            }
            if (previous != no_index && previous != v)
                constraints.emplace_back(previous, v);
            previous = v;
        }
    }
    for (const auto& [a, b] : constraints)
        triangulator.constrain(a, b);
    triangulator.copy_to(mesh);

    const auto inside = polygons.covers(centroids_of(mesh));
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        mesh.triangles[t].inside = inside[t];
    drop_slivers(mesh);
    for (const Index v : uncovered_vertices(mesh))
        mesh.role[v] = Role::outside;
}

} // namespace

void bound_by_shoreline(Mesh& mesh, Triangulator& triangulator, std::span<const Polygon> water)
{
    const PolygonLocator locator(water);
    Stations stations;
    for (const auto& entry : locator.edges().entries())
        stations.push_back({{0, entry.segment.a, 0}, {1, entry.segment.b, 0}});
    constrain_to(mesh, triangulator, stations, locator);
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (mesh.on_boundary(e)) {
            const Index v = mesh.from(e);
            mesh.role[v] = Role::shoreline;
            // A sounding on the shoreline that dries keeps its height.
            mesh.depth[v] = std::min(mesh.depth[v], 0.0);
        }
    }
}

void clip_to_polygons(Mesh& mesh, Triangulator& triangulator, std::span<const Polygon> polygons)
{
    const PolygonLocator locator(polygons);
    constrain_to(mesh, triangulator, stations_on_seabed(mesh, locator.edges()), locator);
}

} // namespace leadline
