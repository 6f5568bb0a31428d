#include "core/tin/surface.h"

#include "core/base/assertion.h"

namespace leadline {

Surface::Surface(Mesh mesh) : mesh_(std::move(mesh))
{
    mesh_.blocks.update(mesh_.position, 0);
}

void Surface::set_triangle(Index t, const Triangle& triangle)
{
    if (t == mesh_.triangle_count())
        mesh_.triangles.push_back(triangle);
    else
        write(&Journal::triangles, mesh_.triangles, t, triangle);
}

void Surface::join(Index e, Index twin)
{
    for (const auto& [own, other] : {std::pair(e, twin), std::pair(twin, e)}) {
        if (own == no_index)
            continue;
        Triangle triangle = mesh_.triangles[triangle_of(own)];
        triangle.twin[own % 3] = other;
        set_triangle(triangle_of(own), triangle);
    }
}

void Surface::set_mark(Index e, Mark mark)
{
    for (const Index half : {e, mesh_.twin(e)}) {
        if (half == no_index)
            continue;
        Triangle triangle = mesh_.triangles[triangle_of(half)];
        triangle.mark[half % 3] = mark;
        set_triangle(triangle_of(half), triangle);
    }
}

Index Surface::add_vertex(Point p, double depth, const Sounding& sounding)
{
    const Index v = mesh_.add_vertex(p, depth);
    mesh_.sounding[v] = sounding;
    mesh_.blocks.update(mesh_.position, v);
    return v;
}

void Surface::cut_vertices(Index count)
{
    LEADLINE_ASSERT(count <= mesh_.vertex_count());
    cut(&Journal::position, mesh_.position, count);
    cut(&Journal::depth, mesh_.depth, count);
    cut(&Journal::sounding, mesh_.sounding, count);
    cut(&Journal::role, mesh_.role, count);
    cut(&Journal::edge, mesh_.edge, count);
    mesh_.blocks.update(mesh_.position, count);
}

void Surface::replace_triangles(const std::vector<Triangle>& triangles)
{
    cut_triangles(0);
    mesh_.triangles = triangles;
    const std::vector<Index> edges = leaving_edges(triangles, mesh_.vertex_count());
    for (Index v = 0; v < edges.size(); ++v)
        set_edge(v, edges[v]);
}

void Surface::apply(const Delta& delta, Direction direction)
{
    // The changes go through write() and cut(), so that the readers' journals see an undo like any other step.
    constexpr struct {
        ArrayJournal<Point> Journal::*position = &Journal::position;
        ArrayJournal<double> Journal::*depth = &Journal::depth;
        ArrayJournal<Sounding> Journal::*sounding = &Journal::sounding;
        ArrayJournal<Role> Journal::*role = &Journal::role;
        ArrayJournal<Index> Journal::*edge = &Journal::edge;
        ArrayJournal<Triangle> Journal::*triangles = &Journal::triangles;
    } members;
    for_each_array(
        [&](auto journal, auto& array, const auto& patch) {
            const auto& [changed, tail] = patch.toward(direction);
            cut(journal, array, patch.kept);
            array.insert(array.end(), tail.begin(), tail.end());
            for (std::size_t i = 0; i < patch.ids.size(); ++i)
                write(journal, array, patch.ids[i], changed[i]);
        },
        members, mesh_, delta);
    mesh_.blocks.update(mesh_.position, delta.position.kept);
}

void Surface::record(Reader reader)
{
    auto& journal = journals_[static_cast<std::size_t>(reader)];
    if (journal)
        take_delta(reader);
    else
        for_each_array([&](auto& part, const auto& array) { part.start(array, reader == Reader::history); },
                       journal.emplace(Journal{}), mesh_);
}

Delta Surface::take_delta(Reader reader)
{
    Delta delta;
    for_each_array([](auto& change, auto& journal, const auto& array) { change = journal.take(array); }, delta,
                   journals_[static_cast<std::size_t>(reader)].value(), mesh_);
    return delta;
}

} // namespace leadline
