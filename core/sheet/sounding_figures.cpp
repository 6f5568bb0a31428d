#include "core/sheet/sounding_figures.h"

namespace leadline {

std::vector<PrintedSounding> figures_within(const PageMap& map, const Chart& chart)
{
    const auto half_of = [&](double depth) {
        return Point{Figures(depth, chart.units).width(), Figures::height} * 0.5;
    };
    std::vector<PrintedSounding> placed;
    std::vector<PrintedSounding> moved;
    for (const auto& [position, depth] : chart.soundings) {
        const Point centre = map.on_page(position);
        const Box within = Box{map.frame().min + half_of(depth), map.frame().max - half_of(depth)}.grown(-ink::firm);
        if (within.contains(centre))
            placed.push_back({centre, depth});
        else if (map.frame().contains(centre) && within.width() >= 0 && within.height() >= 0)
            moved.push_back(
                {{std::clamp(centre.x, within.min.x, within.max.x), std::clamp(centre.y, within.min.y, within.max.y)},
                 depth});
    }
    for (const PrintedSounding& figure : moved) {
        const auto meets = [&](const PrintedSounding& other) {
            const Point apart = other.position - figure.position;
            return std::abs(apart.y) < Figures::height &&
                   std::abs(apart.x) < (half_of(figure.depth) + half_of(other.depth)).x;
        };
        if (std::ranges::any_of(
                placed, [&](const PrintedSounding& other) { return meets(other) && other.depth <= figure.depth; }))
            continue;
        std::erase_if(placed, meets);
        placed.push_back(figure);
    }
    return placed;
}

Box draw_figures(const Figures& figures, Point centre, Marks& marks)
{
    // In millimetres. With these sizes the digits are as wide, and together as high, as Figures says.
    constexpr double whole_size = 2.3;
    constexpr double part_size = 1.7;
    constexpr double drop = 0.4; // of the small digit, and of the line under a drying height
    constexpr double breathing_room = 0.15;

    Figures whole = figures;
    whole.decimetres.clear();
    const double above = whole_size * ink::capital_height;
    const double height = above + (figures.decimetres.empty() && !figures.dries ? 0 : drop);
    const Point start = centre + Point{-figures.width() / 2, above - height / 2};
    const Point end = start + Point{whole.width(), 0};
    marks.emplace_back(Drawing::Text{start, figures.metres, whole_size, 0, ink::black, 0, true});
    if (!figures.decimetres.empty())
        marks.emplace_back(Drawing::Text{end + Point{0, drop}, figures.decimetres, part_size, 0, ink::black, 0, true});
    if (figures.dries) {
        const Point down{0, drop - ink::fine / 2};
        marks.emplace_back(Drawing::Path{{{start + down, end + down - Point{0.2, 0}}}, {}, ink::black, ink::fine});
    }
    const Point half{figures.width() / 2, height / 2};
    return Box{centre - half, centre + half}.grown(breathing_room);
}

} // namespace leadline
