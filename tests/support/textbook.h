#pragma once

#include "core/geometry/geometry.h"

#include <memory>

namespace leadline::test {

/// The published algorithms written plainly on CGAL's Delaunay triangulation, as a reference for results and speed.
class Textbook {
public:
    Textbook(std::span<const Point> positions, std::vector<double> depths);
    ~Textbook();

    /// Recomputes every circumcentre. A hull vertex is estimated from the two beside it.
    void smooth_once();
    /// Removes the vertices, then estimates each by inserting it alone.
    void reshape(std::span<const Index> vertices);

    std::vector<double> depth;

private:
    struct Triangulation;
    std::unique_ptr<Triangulation> tin_;
};

} // namespace leadline::test
