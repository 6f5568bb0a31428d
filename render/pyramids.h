#pragma once

#include "core/survey/survey.h"

#include <map>
#include <span>

namespace leadline::render {

/// The least and the greatest value in each cell of a grid.
struct Extremes {
    struct Cell {
        float min = std::numeric_limits<float>::infinity();
        float max = -std::numeric_limits<float>::infinity();

        void add(Cell other)
        {
            min = std::min(min, other.min); // which passes over NaN
            max = std::max(max, other.max);
        }
    };

    Grid grid;
    std::vector<Cell> cells;
};

/// Coarser copies of large arrays, made when first needed. They keep both extremes, so no needle is lost in them.
/// An array is known by its address: new Pyramids must take over when one goes.
class Pyramids {
public:
    /// Each gives the coarsest copy whose cells are no larger than `size`, or null if the values should be used.
    template <class T>
    const Extremes* of_cells(const Grid& grid, std::span<const T> values, double size);
    const Extremes* of_points(std::span<const Point> points, std::span<const float> values, double size);

private:
    std::map<const void*, std::vector<Extremes>> levels_;
};

} // namespace leadline::render
