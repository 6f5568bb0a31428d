#include "render/background.h"

#include "core/platform/parallel.h"

namespace leadline::render {

void lay_background(const BackgroundPicture& background, Picture& picture)
{
    const Viewport& viewport = picture.viewport;
    if (!background.extent.overlaps(viewport.box()))
        return;
    // The coarsest level that is still as fine as the screen, so that thin lines neither blur nor flicker.
    const BackgroundPicture::Level* level = background.levels.data();
    while (level != &background.levels.back() &&
           level[1].grid.cell_diagonal() <= std::numbers::sqrt2 * viewport.extent.metres_per_pixel)
        ++level;
    const auto place_of = [&](Point pixel) { return level->grid.column_and_row(viewport.to_world(pixel)); };
    const Point first = place_of({0.5, 0.5});
    const Point across = (place_of({0.5 + viewport.width, 0.5}) - first) * (1.0 / viewport.width);
    const Point down = (place_of({0.5, 0.5 + viewport.height}) - first) * (1.0 / viewport.height);

    const auto width = static_cast<std::size_t>(viewport.width);
    constexpr std::size_t rows_in_block = 32;
    parallel_blocks(picture.pixels.size() / width, rows_in_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row) {
            const Point start = first + down * double(row);
            for (std::size_t column = 0; column < width; ++column) {
                const BackgroundPicture::Pixel pixel = level->at(start + across * double(column));
                if (pixel[3] == 0)
                    continue;
                const auto over = [&](std::uint8_t upper, std::uint8_t lower) {
                    return static_cast<std::uint8_t>(upper + lower * (255 - pixel[3]) / 255);
                };
                Colour& colour = picture.pixels[row * width + column];
                colour = {over(pixel[0], colour.red), over(pixel[1], colour.green), over(pixel[2], colour.blue)};
            }
        }
    });
}

} // namespace leadline::render
