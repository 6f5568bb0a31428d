#pragma once

#include "core/tin/journal.h"

#include <optional>

namespace leadline {

/// What was measured at the first vertices of a mesh. It never changes.
struct Measurements {
    std::vector<double> depth;
    std::vector<float> weight; ///< empty when all weigh the same

    Index size() const { return Index(depth.size()); }
    double weight_of(Index v) const { return v < weight.size() ? weight[v] : 1; }
};

/// The seabed being edited: a Mesh, the soundings that it answers to, and a record of every change.
/// Vertex i of the mesh is sounding i, whether or not it is still a corner of any triangle.
class Surface {
public:
    Surface(Mesh mesh, Measurements measured);

    const Mesh& mesh() const { return mesh_; }
    const Measurements& measured() const { return measured_; }

    void set_depth(Index v, double depth);
    void set_edge(Index v, Index edge);
    /// `t` may be one past the last triangle.
    void set_triangle(Index t, const Triangle& triangle);
    /// Adds a retired vertex.
    Index add_vertex(Point p, double depth);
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
    void note(ArrayJournal<T> Journal::*journal, const std::vector<T>& array, Index i);
    template <class T>
    void write(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index i, const T& value);
    template <class T>
    void resize(ArrayJournal<T> Journal::*journal, std::vector<T>& array, Index size);
    template <class T>
    void patch(ArrayJournal<T> Journal::*journal, std::vector<T>& array, const Patch<T>& change, Direction direction);

    Mesh mesh_;
    Measurements measured_;
    std::array<std::optional<Journal>, 2> journals_;
};

} // namespace leadline
