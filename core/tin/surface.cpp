#include "core/tin/surface.h"

namespace leadline {

Surface::Surface(Mesh mesh, Measurements measured) : mesh_(std::move(mesh)), measured_(std::move(measured)) {}

template <class T>
void Surface::note(ArrayJournal<T> Journal::*journal, const std::vector<T>& array, Index i)
{
    for (auto& reader : journals_)
        if (reader)
            ((*reader).*journal).note(array, i);
}

template <class T>
void Surface::write(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index i, const T& value)
{
    if (i == array.size()) {
        note(journal, array, i);
        array.push_back(value);
    } else if (array[i] != value) {
        note(journal, array, i);
        array[i] = value;
    }
}

template <class T>
void Surface::resize(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index size)
{
    const auto old_size = Index(array.size());
    for (Index i = std::min(size, old_size); i < std::max(size, old_size); ++i)
        note(journal, array, i);
    array.resize(size);
}

template <class T>
void Surface::patch(ArrayJournal<T> Journal::*journal, std::vector<T>& array, const Patch<T>& change,
                    Direction direction)
{
    resize(journal, array, change.size(direction));
    for (std::size_t i = 0; i < change.ids.size(); ++i)
        if (change.ids[i] < array.size())
            write(journal, array, change.ids[i], change.values(direction)[i]);
}

void Surface::set_depth(Index v, double depth)
{
    write(&Journal::depth, mesh_.depth, v, depth);
}

void Surface::set_edge(Index v, Index edge)
{
    write(&Journal::edge, mesh_.edge, v, edge);
}

void Surface::set_triangle(Index t, const Triangle& triangle)
{
    write(&Journal::triangles, mesh_.triangles, t, triangle);
}

Index Surface::add_vertex(Point p, double depth)
{
    const Index v = mesh_.vertex_count();
    write(&Journal::position, mesh_.position, v, p);
    write(&Journal::role, mesh_.role, v, Role::free);
    set_depth(v, depth);
    set_edge(v, no_index);
    return v;
}

void Surface::replace_triangles(const std::vector<Triangle>& triangles)
{
    resize(&Journal::triangles, mesh_.triangles, Index(triangles.size()));
    for (Index t = 0; t < triangles.size(); ++t)
        set_triangle(t, triangles[t]);
    const std::vector<Index> edges = leaving_edges(triangles, mesh_.vertex_count());
    for (Index v = 0; v < edges.size(); ++v)
        set_edge(v, edges[v]);
}

void Surface::apply(const Delta& delta, Direction direction)
{
    patch(&Journal::position, mesh_.position, delta.position, direction);
    patch(&Journal::depth, mesh_.depth, delta.depth, direction);
    patch(&Journal::role, mesh_.role, delta.role, direction);
    patch(&Journal::edge, mesh_.edge, delta.edge, direction);
    patch(&Journal::triangles, mesh_.triangles, delta.triangles, direction);
}

void Surface::record(Reader reader)
{
    auto& journal = journals_[static_cast<std::size_t>(reader)];
    if (journal)
        take_delta(reader);
    else
        for_each_array([](auto& part, const auto& array) { part.start(array); }, journal.emplace(Journal{}), mesh_);
}

Delta Surface::take_delta(Reader reader)
{
    Delta delta;
    for_each_array([](auto& change, auto& journal, const auto& array) { change = journal.take(array); }, delta,
                   journals_[static_cast<std::size_t>(reader)].value(), mesh_);
    return delta;
}

} // namespace leadline
