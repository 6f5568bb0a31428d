#include "core/survey/background_picture.h"

#include "core/base/assertion.h"

namespace leadline {
namespace {

/// Over the same ground, also where a side is odd.
BackgroundPicture::Level halved(const BackgroundPicture::Level& fine)
{
    Grid grid{(fine.grid.columns + 1) / 2, (fine.grid.rows + 1) / 2, fine.grid.transform};
    const Point step{double(fine.grid.columns) / grid.columns, double(fine.grid.rows) / grid.rows};
    grid.transform[1] *= step.x;
    grid.transform[4] *= step.x;
    grid.transform[2] *= step.y;
    grid.transform[5] *= step.y;
    BackgroundPicture::Level coarse{grid, {}};
    coarse.pixels.reserve(grid.size());
    for (Index row = 0; row < grid.rows; ++row)
        for (Index column = 0; column < grid.columns; ++column)
            coarse.pixels.push_back(fine.at({(column + 0.5) * step.x, (row + 0.5) * step.y}));
    return coarse;
}

} // namespace

BackgroundPicture::BackgroundPicture(Level finest, std::vector<std::string> read_as)
    : extent(outer_bounds(finest.grid)), notes(std::move(read_as))
{
    LEADLINE_ASSERT(!finest.pixels.empty() && finest.pixels.size() == finest.grid.size());
    levels.push_back(std::move(finest));
    while (levels.back().grid.size() > 1)
        levels.push_back(halved(levels.back()));
}

Box outer_bounds(const Grid& grid)
{
    Box box;
    for (const Index column : {Index{0}, grid.columns})
        for (const Index row : {Index{0}, grid.rows})
            box.add(grid.at(column, row));
    return box;
}

} // namespace leadline
