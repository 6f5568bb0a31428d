#include "core/io/picture/warp_picture.h"

#include "core/platform/parallel.h"
#include "core/survey/crs_conversion.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

Grid warped_grid(const Grid& grid, const Crs& from, const Crs& to)
{
    const CrsConversion convert(from, to);
    constexpr int samples = 16;
    Box box;
    for (int i = 0; i <= samples; ++i) {
        for (int j = 0; j <= samples; ++j) {
            const auto p = convert(grid.at(double(grid.columns) * i / samples, double(grid.rows) * j / samples));
            if (!p)
                throw ReadError(fmt::format("It cannot be converted from {} to {}. Check its CRS, or cut it down to "
                                            "the surroundings of the survey.",
                                            from.description(), to.description()));
            box.add(*p);
        }
    }
    const double cell = std::max(std::sqrt(box.width() * box.height() / double(grid.size())),
                                 std::max(box.width(), box.height()) / BackgroundPicture::longest_side);
    if (!(cell > 0))
        throw ReadError("Its pixels have no size.");
    const auto cells_in = [&](double length) {
        return std::clamp(static_cast<Index>(std::ceil(length / cell)), Index{1}, BackgroundPicture::longest_side);
    };
    return {cells_in(box.width()), cells_in(box.height()), {box.min.x, cell, 0, box.max.y, 0, -cell}};
}

} // namespace

BackgroundPicture::Level warp_picture(const BackgroundPicture::Level& picture, const Crs& from, const Crs& to,
                                      Progress& progress)
{
    const Grid grid = warped_grid(picture.grid, from, to);

    // A projection is smooth, so it is worked out at knots this many pixels apart, and interpolated between them.
    constexpr std::size_t spacing = 32;
    const std::size_t across = grid.columns / spacing + 2;
    const CrsConversion convert_back(to, from);
    const double middle = outer_bounds(picture.grid).centre().x;
    Line knots;
    for (std::size_t row = 0; row < grid.rows / spacing + 2; ++row) {
        progress.report("Projecting", double(row * spacing) / double(grid.rows + 2 * spacing));
        for (std::size_t column = 0; column < across; ++column) {
            Point p = convert_back(grid.at(double(column * spacing) + 0.5, double(row * spacing) + 0.5))
                          .value_or(Point{no_value, no_value});
            if (from.geographic()) // its longitudes may run on past the date line
                p.x = middle + std::remainder(p.x - middle, 360);
            knots.push_back(picture.grid.column_and_row(p));
        }
    }
    BackgroundPicture::Level warped{grid, std::vector<BackgroundPicture::Pixel>(grid.size())};
    parallel_for(grid.size(), [&](std::size_t i) {
        const std::size_t column = i % grid.columns;
        const std::size_t row = i / grid.columns;
        const Point* knot = &knots[row / spacing * across + column / spacing];
        const double east = double(column % spacing) / spacing;
        warped.pixels[i] =
            picture.at(between(between(knot[0], knot[1], east), between(knot[across], knot[across + 1], east),
                               double(row % spacing) / spacing));
    });
    return warped;
}

} // namespace leadline
