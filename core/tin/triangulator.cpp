#include "core/tin/triangulator.h"

#include "core/base/assertion.h"
#include "core/tin/delaunay.h"
#include "leadline/errors.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <fmt/core.h>

#include <numeric>

namespace leadline {
namespace {

using Kernel = CGAL::Epick;
using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>;
using FaceBase =
    CGAL::Triangulation_face_base_with_info_2<Index, Kernel, CGAL::Constrained_triangulation_face_base_2<Kernel>>;
using Cdt =
    CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>,
                                               CGAL::No_constraint_intersection_requiring_constructions_tag>;

int lowest_corner(Cdt::Face_handle face)
{
    const int lower = face->vertex(1)->info() < face->vertex(0)->info() ? 1 : 0;
    return face->vertex(2)->info() < face->vertex(lower)->info() ? 2 : lower;
}

} // namespace

struct Triangulator::State {
    Cdt cdt;
    std::vector<Cdt::Vertex_handle> handles;
    Cdt::Face_handle hint;
};

Triangulator::Triangulator() : state_(std::make_unique<State>()) {}
Triangulator::~Triangulator() = default;

void Triangulator::insert(std::span<const Point> positions, std::vector<Index> vertices, Progress& progress)
{
    auto& [cdt, handles, hint] = *state_;
    LEADLINE_ASSERT(handles.size() <= positions.size());
    handles.resize(positions.size());
    order_in_rounds(vertices);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (i % 16384 == 16383)
            progress.report("Triangulating", double(i) / double(vertices.size()));
        const Index v = vertices[i];
        handles[v] = cdt.insert({positions[v].x, positions[v].y}, hint);
        handles[v]->info() = v;
        hint = handles[v]->face();
    }
}

void Triangulator::insert_from(std::span<const Point> positions, Index first, Progress& progress)
{
    std::vector<Index> vertices(positions.size() - first);
    std::iota(vertices.begin(), vertices.end(), first);
    insert(positions, std::move(vertices), progress);
}

void Triangulator::constrain(Index a, Index b)
{
    auto& [cdt, handles, hint] = *state_;
    LEADLINE_ASSERT(a < handles.size() && b < handles.size());
    hint = {}; // its face may be about to go
    try {
        cdt.insert_constraint(handles[a], handles[b]);
    } catch (const Cdt::Intersection_of_constraints_exception&) {
        throw UsageError(
            fmt::format("The outline crosses itself near {:.2f}, {:.2f}. Repair the polygon there, or draw it again.",
                        handles[a]->point().x(), handles[a]->point().y()));
    }
}

Index Triangulator::vertex_near(Point p) const
{
    const Cdt& cdt = state_->cdt;
    LEADLINE_ASSERT(cdt.dimension() == 2);
    const Cdt::Point query(p.x, p.y);
    const Cdt::Face_handle face = state_->hint = cdt.locate(query, state_->hint);
    // In a Delaunay triangulation, every vertex but the nearest has a nearer neighbour.
    Cdt::Vertex_handle nearest = face->vertex(cdt.is_infinite(face->vertex(0)) ? 1 : 0);
    for (Cdt::Vertex_handle from; from != nearest;) {
        from = nearest;
        const Cdt::Vertex_circulator first = cdt.incident_vertices(from);
        Cdt::Vertex_circulator other = first;
        do {
            if (!cdt.is_infinite(other) && CGAL::has_smaller_distance_to_point(query, other->point(), nearest->point()))
                nearest = other;
        } while (++other != first);
    }
    return nearest->info();
}

std::vector<Triangle> Triangulator::triangles()
{
    Cdt& cdt = state_->cdt;
    if (cdt.dimension() < 2)
        return {};

    // A counting sort by lowest vertex gives triangles the same spatial order as the vertices.
    std::vector<Index> slot(state_->handles.size() + 1);
    for (const Cdt::Face_handle face : cdt.all_face_handles()) {
        face->info() = cdt.is_infinite(face) ? no_index : face->vertex(lowest_corner(face))->info();
        if (face->info() != no_index)
            ++slot[face->info() + 1];
    }
    std::partial_sum(slot.begin(), slot.end(), slot.begin());
    std::vector<Triangle> triangles(slot.back());
    for (const Cdt::Face_handle face : cdt.all_face_handles())
        if (face->info() != no_index)
            face->info() = slot[face->info()]++;

    for (const Cdt::Face_handle face : cdt.all_face_handles()) {
        if (face->info() == no_index)
            continue;
        Triangle& triangle = triangles[face->info()];
        triangle.inside = 1;
        for (int i = 0; i < 3; ++i) {
            // CGAL names an edge by the corner opposite to it.
            const Cdt::Face_handle other = face->neighbor(Cdt::cw(i));
            triangle.corner[Index(i)] = face->vertex(i)->info();
            triangle.twin[Index(i)] =
                other->info() == no_index ? no_index : 3 * other->info() + Index(Cdt::ccw(other->index(face)));
        }
    }
    return triangles;
}

void Triangulator::copy_to(Mesh& mesh)
{
    mesh.triangles = triangles();
    mesh.edge = leaving_edges(mesh.triangles, mesh.vertex_count());
}

Mesh delaunay_mesh(std::vector<Point> positions, std::vector<double> depths)
{
    Mesh mesh = loose_vertices(std::move(positions), std::move(depths));
    triangulate_freely(mesh);
    return mesh;
}

} // namespace leadline
