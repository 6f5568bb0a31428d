#pragma once

#include "core/tin/journal.h"

#include <optional>

namespace leadline {

/// The seabed being edited: a Mesh, and a record of every change to it.
class Surface {
public:
    explicit Surface(Mesh mesh);

    const Mesh& mesh() const { return mesh_; }

    void set_depth(Index v, double depth) { write(&Journal::depth, mesh_.depth, v, depth); }
    void set_sounding(Index v, const Sounding& sounding) { write(&Journal::sounding, mesh_.sounding, v, sounding); }
    void set_role(Index v, Role role) { write(&Journal::role, mesh_.role, v, role); }
    void set_edge(Index v, Index edge) { write(&Journal::edge, mesh_.edge, v, edge); }
    /// `t` may be one past the last triangle.
    void set_triangle(Index t, const Triangle& triangle);
    /// Makes two half-edges each other's twins; the second may be no_index.
    void join(Index e, Index twin);
    /// Marks both halves of an edge.
    void set_mark(Index e, Mark mark);
    /// Adds a retired vertex.
    Index add_vertex(Point p, double depth, const Sounding& sounding = {});
    /// Keeps only the first `count` vertices; the others must be retired.
    void cut_vertices(Index count);
    /// Keeps only the first `count` triangles.
    void cut_triangles(Index count) { cut(&Journal::triangles, mesh_.triangles, count); }
    /// Swaps in another triangulation; vertices that it does not use retire.
    void replace_triangles(const std::vector<Triangle>& triangles);
    void apply(const Delta& delta, Direction direction);

    /// Changes are recorded for two readers, each of which takes them at its own pace.
    enum class Reader { history, views };
    /// Starts recording for a reader, and forgets what it has not taken.
    void record(Reader reader);
    /// Everything that changed since the reader last took a Delta or started recording.
    Delta take_delta(Reader reader);

private:
    template <class T>
    void write(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index i, const T& value)
    {
        for (auto& reader : journals_)
            if (reader && array[i] != value)
                ((*reader).*journal).note_change(array, i);
        array[i] = value;
    }

    template <class T>
    void cut(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index size)
    {
        for (auto& reader : journals_)
            if (reader)
                ((*reader).*journal).note_cut(array, size);
        array.resize(size);
    }

    Mesh mesh_;
    std::array<std::optional<Journal>, 2> journals_;
};

} // namespace leadline
