#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// An aerial photograph or a scanned chart that is shown under the survey, in its CRS. It never changes once made.
struct BackgroundPicture {
    /// Red, green, blue and opacity. The colours are multiplied by the opacity, so that pixels can be averaged.
    using Pixel = std::array<std::uint8_t, 4>;

    struct Level {
        Grid grid;
        std::vector<Pixel> pixels; ///< one for each cell

        /// Blends the four pixels round a place, given as Grid::column_and_row() does. Outside it is transparent.
        Pixel at(Point place) const;
    };

    /// Enough for a 4K screen, in 64 MB.
    static constexpr Index longest_side = 4096;

    BackgroundPicture(Level finest, std::vector<std::string> read_as);

    /// The picture, and then ever coarser ones with half the columns and rows, to be seen from afar.
    std::vector<Level> levels;
    Box extent;
    /// How it was placed and reduced, in a few words each.
    std::vector<std::string> notes;
};

inline BackgroundPicture::Pixel BackgroundPicture::Level::at(Point place) const
{
    if (!(place.x >= 0 && place.y >= 0 && place.x < grid.columns && place.y < grid.rows))
        return {};
    // In 256ths of a pixel, from the middle of the first.
    const auto x = static_cast<std::size_t>(std::max(0.0, place.x - 0.5) * 256);
    const auto y = static_cast<std::size_t>(std::max(0.0, place.y - 0.5) * 256);
    const Pixel* upper = &pixels[y / 256 * grid.columns + x / 256];
    const Pixel* lower = y / 256 + 1 < grid.rows ? upper + grid.columns : upper;
    const std::size_t next = x / 256 + 1 < grid.columns ? 1 : 0;
    Pixel blend;
    for (std::size_t c = 0; c < blend.size(); ++c) {
        const std::size_t above = upper[0][c] * (256 - x % 256) + upper[next][c] * (x % 256);
        const std::size_t below = lower[0][c] * (256 - x % 256) + lower[next][c] * (x % 256);
        blend[c] = static_cast<std::uint8_t>((above * (256 - y % 256) + below * (y % 256)) / 65536);
    }
    return blend;
}

/// Of the outer edges of a grid's cells.
Box outer_bounds(const Grid& grid);

} // namespace leadline
