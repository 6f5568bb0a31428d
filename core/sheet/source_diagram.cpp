#include "core/sheet/source_diagram.h"

#include "core/base/text.h"
#include "core/sheet/broken_line.h"

#include <fmt/format.h>

#include <numeric>

namespace leadline {
namespace {

/// Light enough for a letter on them, and distinct with any colour vision.
Colour colour_of_source(std::size_t place)
{
    constexpr std::array<std::uint32_t, 6> colours{0x88bde6, 0xf2b15c, 0x7cc9a8, 0xd9a0c4, 0xe8dc62, 0xa7a9ac};
    return Colour::of(colours[place % colours.size()]);
}

constexpr double badge_side = 2.5;

/// The source's letter on its colour: A to Z, and then numbers.
void draw_badge(std::size_t place, Point centre, Marks& marks)
{
    constexpr double size = 1.8;
    marks.emplace_back(Drawing::Path{
        {outline_of(Box{centre, centre}.grown(badge_side / 2))}, colour_of_source(place), ink::black, ink::hairline});
    marks.emplace_back(
        Drawing::Text{.at = centre + Point{0, size * ink::capital_height / 2},
                      .text = place < 26 ? std::string(1, static_cast<char>('A' + place)) : std::to_string(place + 1),
                      .size = size,
                      .anchor = 0.5,
                      .ink = ink::black,
                      .bold = true});
}

double area_of(std::span<const Box> boxes)
{
    double area = 0;
    for (const Box& box : boxes)
        area += box.width() * box.height();
    return area;
}

/// The middle of one of the boxes, near their centre and away from the letters that are `taken`.
std::optional<Point> place_for_letter(std::span<const Box> boxes, std::span<const Point> taken, const Box& within)
{
    constexpr double apart = 1.8 * badge_side;
    Point centre;
    const double area = area_of(boxes);
    for (const Box& box : boxes)
        centre = centre + box.centre() * (box.width() * box.height() / area);
    std::optional<Point> best;
    for (const Box& box : boxes) {
        const Point p = box.centre();
        const bool free = std::ranges::none_of(taken, [&](Point other) { return distance(other, p) < apart; });
        if (free && within.contains(p) && (!best || distance(p, centre) < distance(*best, centre)))
            best = p;
    }
    return best;
}

void draw_miniature(const Box& place, std::span<const SheetSource> sources, const PageMap& map,
                    std::span<const Line> coast, Marks& marks)
{
    const Box& frame = map.frame();
    const auto small = [&](Point p) {
        p = {std::clamp(p.x, frame.min.x, frame.max.x), std::clamp(p.y, frame.min.y, frame.max.y)};
        return place.min + (p - frame.min) * (place.width() / frame.width());
    };
    std::vector<std::vector<Box>> covers(sources.size());
    for (std::size_t s = 0; s < sources.size(); ++s)
        for (const Box& box : sources[s].cover)
            if (const Box shown = map.on_page(box); shown.overlaps(frame))
                covers[s].push_back({small(shown.min), small(shown.max)});

    // The smallest goes on top, so that every one shows.
    std::vector<std::size_t> order(sources.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t s) { return area_of(covers[s]); });
    for (const std::size_t s : order) {
        Drawing::Path cells{{}, colour_of_source(s), colour_of_source(s), ink::hairline};
        std::ranges::transform(covers[s], std::back_inserter(cells.lines), outline_of);
        marks.emplace_back(std::move(cells));
    }

    constexpr double finest_detail = 0.1;
    Drawing::Path shore{{}, {}, ink::black, ink::hairline};
    for (const Line& line : coast) {
        Line reduced;
        for (const Point& p : line)
            if (reduced.empty() || &p == &line.back() || distance(reduced.back(), small(p)) > finest_detail)
                reduced.push_back(small(p));
        if (reduced.size() > 2 || reduced.front() != reduced.back())
            shore.lines.push_back(std::move(reduced));
    }
    marks.emplace_back(std::move(shore));

    Line letters;
    for (std::size_t i = order.size(); i-- > 0;)
        if (const auto at = place_for_letter(covers[order[i]], letters, place.grown(-badge_side / 2)))
            draw_badge(order[i], letters.emplace_back(*at), marks);
    marks.emplace_back(Drawing::Path{{outline_of(place)}, {}, ink::black, ink::fine});
}

void add_source_list(Panel& panel, std::span<const SheetSource> sources)
{
    constexpr double indent = badge_side + 1.2;
    for (std::size_t s = 0; s < sources.size(); ++s) {
        const auto& [name, dates, soundings, cover] = sources[s];
        const double foot = panel.height + 0.4 + badge_side;
        draw_badge(s, {badge_side / 2, foot - badge_side / 2}, panel.marks);
        panel.write({{}, name, 1.8, 0, ink::black}, indent);
        const std::string count = soundings > 0 ? counted(soundings, "sounding") : "";
        const Drawing::Text facts{
            {}, fmt::format("{}{}{}", dates, dates.empty() || count.empty() ? "" : ", ", count), 1.6, 0, ink::grey};
        const bool one_line = facts.width() <= panel.width - indent;
        for (const std::string& text : one_line ? std::vector{facts.text} : std::vector{dates, count})
            panel.write({{}, text, facts.size, 0, facts.ink}, indent);
        panel.height = std::max(panel.height, foot) + 0.6;
    }
}

} // namespace

void add_source_diagram(Panel& panel, std::span<const SheetSource> sources, const PageMap& map,
                        std::span<const Line> coast, bool list_beside)
{
    constexpr double gap = 2.2;
    panel.heading("SOURCES");
    const Point room = list_beside ? Point{0.42 * panel.width, 32} : Point{panel.width, 42};
    const double reduction = std::min(room.x / map.frame().width(), room.y / map.frame().height());
    const Point size = Point{map.frame().width(), map.frame().height()} * reduction;
    const Point corner{list_beside ? 0 : (panel.width - size.x) / 2, panel.height};
    draw_miniature({corner, corner + size}, sources, map, coast, panel.marks);

    const Point start = list_beside ? Point{size.x + gap, panel.height - 0.4} : Point{0, panel.height + size.y + gap};
    Panel list{panel.width - start.x};
    add_source_list(list, sources);
    panel.paste(list, start);
    panel.height = std::max(corner.y + size.y, start.y + list.height);
}

} // namespace leadline
