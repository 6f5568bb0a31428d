#include "render/pyramids.h"

#include "core/platform/parallel.h"

namespace leadline::render {
namespace {

/// Up to this many values are quick enough to go through for each picture.
constexpr std::size_t most_plain_values = 400'000;

double cell_side(const Grid& grid)
{
    return grid.cell_diagonal() / std::sqrt(2.0);
}

template <class CellAt>
Extremes halved(const Grid& fine, const CellAt& cell_at)
{
    Extremes coarse{{(fine.columns + 1) / 2, (fine.rows + 1) / 2, fine.transform}, {}};
    // The terms of the transform that are a cell's size.
    for (const std::size_t i : {1U, 2U, 4U, 5U})
        coarse.grid.transform[i] *= 2;
    coarse.cells.resize(coarse.grid.size());
    parallel_blocks(fine.rows, 64, [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row)
            for (std::size_t column = 0; column < fine.columns; ++column)
                coarse.cells[row / 2 * coarse.grid.columns + column / 2].add(cell_at(row * fine.columns + column));
    });
    return coarse;
}

const Extremes* level_for(std::vector<Extremes>& levels, double size)
{
    while (levels.back().cells.size() > 1 && 2 * cell_side(levels.back().grid) <= size)
        levels.push_back(halved(levels.back().grid, [&](std::size_t i) { return levels.back().cells[i]; }));
    const Extremes* found = nullptr;
    for (const Extremes& level : levels)
        if (cell_side(level.grid) <= size)
            found = &level;
    return found;
}

} // namespace

template <class T>
const Extremes* Pyramids::of_cells(const Grid& grid, std::span<const T> values, double size)
{
    if (values.size() <= most_plain_values || size < 2 * cell_side(grid))
        return nullptr;
    std::vector<Extremes>& levels = levels_[values.data()];
    if (levels.empty())
        levels.push_back(halved(grid, [&](std::size_t i) {
            return Extremes::Cell{static_cast<float>(values[i]), static_cast<float>(values[i])};
        }));
    return level_for(levels, size);
}

template const Extremes* Pyramids::of_cells(const Grid&, std::span<const float>, double);
template const Extremes* Pyramids::of_cells(const Grid&, std::span<const double>, double);

const Extremes* Pyramids::of_points(std::span<const Point> points, std::span<const float> values, double size)
{
    if (values.size() <= most_plain_values)
        return nullptr;
    std::vector<Extremes>& levels = levels_[values.data()];
    if (levels.empty()) {
        Box box;
        for (const Point p : points)
            box.add(p);
        const double side = std::max(box.diagonal(), 1.0) / std::sqrt(double(points.size()) / 2);
        Extremes& bins = levels.emplace_back(Extremes{Grid::covering(box.grown(side), side), {}});
        bins.cells.resize(bins.grid.size());
        for (std::size_t i = 0; i < points.size(); ++i)
            if (const auto cell = bins.grid.cell_at(points[i]))
                bins.cells[*cell].add({values[i], values[i]});
    }
    return level_for(levels, size);
}

} // namespace leadline::render
