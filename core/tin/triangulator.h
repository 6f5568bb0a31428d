#pragma once

#include "core/tin/mesh.h"
#include "leadline/progress.h"

#include <memory>

namespace leadline {

/// Builds a constrained Delaunay triangulation in bulk, with CGAL.
class Triangulator {
public:
    Triangulator();
    ~Triangulator();

    /// Inserts the given vertices, whose positions must differ from each other and from all earlier ones.
    void insert(std::span<const Point> positions, std::vector<Index> vertices, Progress& progress = no_progress());
    /// Inserts the vertices from `first` to the last.
    void insert_from(std::span<const Point> positions, Index first, Progress& progress = no_progress());

    /// Forces an edge between two inserted vertices. Throws UsageError if it crosses an earlier one.
    void constrain(Index a, Index b);

    /// The vertex nearest to p. There must be triangles, and no constraints yet.
    Index vertex_near(Point p) const;

    /// The triangles, all flagged inside, ordered by their lowest vertex id. None if the vertices lie on one line.
    std::vector<Triangle> triangles();
    /// Gives those triangles to the mesh whose positions were inserted.
    void copy_to(Mesh& mesh);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The Delaunay triangulation of distinct points.
Mesh delaunay_mesh(std::vector<Point> positions, std::vector<double> depths);

} // namespace leadline
