#include "tests/support/published_surfaces.h"

namespace leadline::test {

double franke(Point cell)
{
    const auto [x, y] = cell * (9.0 / 199);
    const auto square = [](double value) { return value * value; };
    return 0.75 * std::exp(-(square(x - 2) + square(y - 2)) / 4) + 0.75 * std::exp(-square(x + 1) / 49 - (y + 1) / 10) +
           0.5 * std::exp(-(square(x - 7) + square(y - 3)) / 4) - 0.2 * std::exp(-square(x - 4) - square(y - 7));
}

double ripples(Point cell)
{
    if (Box{{130, 140}, {169, 159}}.contains(cell))
        return 1.3;
    if (Box{{110, 130}, {189, 169}}.contains(cell))
        return 1.2;
    if (cell.y >= 100)
        return 1;
    if (cell.x >= 100)
        return (cell.x - 100) / 100;
    const auto [x, y] = cell * (2.0 / 199) - Point{1, 1};
    return 0.5 * std::cos(2 * std::numbers::pi * (5 * x + y)) + 0.5;
}

} // namespace leadline::test
