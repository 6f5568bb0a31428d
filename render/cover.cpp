#include "render/cover.h"

namespace leadline::render {

std::vector<bool> pixels_within(std::span<const Polygon> polygons, const Viewport& viewport)
{
    const auto width = static_cast<std::size_t>(viewport.width);
    const auto height = static_cast<std::size_t>(viewport.height);
    const auto first_from = [](double place, std::size_t count) {
        return static_cast<std::size_t>(std::clamp(std::ceil(place - 0.5), 0.0, double(count)));
    };
    std::vector<bool> within(width * height);
    std::vector<std::pair<std::size_t, std::size_t>> crossings; // of the rows' centre lines: row and column
    for (const Polygon& polygon : polygons) {
        crossings.clear();
        for (const Line& ring : polygon.rings) {
            for (std::size_t i = 1; i < ring.size(); ++i) {
                const Point a = viewport.to_pixel(ring[i - 1]);
                const Point b = viewport.to_pixel(ring[i]);
                const std::size_t end = first_from(std::max(a.y, b.y), height);
                for (std::size_t row = first_from(std::min(a.y, b.y), height); row < end; ++row)
                    crossings.emplace_back(row,
                                           first_from(between(a, b, (double(row) + 0.5 - a.y) / (b.y - a.y)).x, width));
            }
        }
        std::ranges::sort(crossings);
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            const auto [row, first] = crossings[i - 1];
            std::fill_n(within.begin() + static_cast<std::ptrdiff_t>(row * width + first), crossings[i].second - first,
                        true);
        }
    }
    return within;
}

} // namespace leadline::render
