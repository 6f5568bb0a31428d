#include "core/sheet/dredge_sections.h"

#include "core/base/round_number.h"
#include "core/dredge/centre_line.h"

#include <fmt/format.h>

namespace leadline {

namespace {

// In millimetres.
constexpr Point plot_corner{7, 6};
constexpr double plot_height = 28;
constexpr double plot_gap = 3;
constexpr double axis_type = 1.9;

/// How one of a section's lines is drawn, in the order of drawing.
struct SectionInk {
    std::vector<Line> CrossSection::*lines;
    const char* name;
    Drawing::Path look;
};

std::vector<SectionInk> section_inks()
{
    return {{&CrossSection::cut, "above the design", {{}, Colour::of(0xfbe7b2)}},
            {&CrossSection::remaining, "remaining", {{}, Colour::of(0xcf3b2c)}},
            {&CrossSection::allowance, "allowance", {{}, {}, Colour::of(0x3f9a4d), ink::fine}},
            {&CrossSection::design, "design", {{}, {}, ink::black, ink::firm}},
            {&CrossSection::before, "first survey", {{}, {}, Colour::of(0xa8620b), ink::firm}},
            {&CrossSection::after, "after dredging", {{}, {}, Colour::of(0x2b6cb0), ink::firm}}};
}

/// `window` has the offsets and depths that fill a plot of that size.
Panel section_plot(const CrossSection& section, const Box& window, Point size)
{
    const auto on_page = [&](Point p) {
        return plot_corner +
               Point{(p.x - window.min.x) / window.width() * size.x, (p.y - window.min.y) / window.height() * size.y};
    };
    Panel panel{0};
    const auto add_tick = [&](Point from, Point to, double value, Point beside, double anchor) {
        panel.marks.emplace_back(
            Drawing::Path{{{on_page(from), on_page(to)}}, {}, Colour::of(0xc9ced3), ink::hairline});
        panel.marks.emplace_back(
            Drawing::Text{on_page(from) + beside, fmt::format("{:g}", value + 0.0), axis_type, anchor, ink::grey});
    };
    const Point step{round_number_below(window.width() / 4), round_number_below(window.height() / 3)};
    for (double count = std::ceil(window.min.x / step.x); count * step.x <= window.max.x; ++count)
        add_tick({count * step.x, window.max.y}, {count * step.x, window.min.y}, count * step.x, {0, 2.6}, 0.5);
    for (double count = std::ceil(window.min.y / step.y); count * step.y <= window.max.y; ++count)
        add_tick({window.min.x, count * step.y}, {window.max.x, count * step.y}, count * step.y, {-0.8, 0.7}, 1);
    for (auto& [lines, name, look] : section_inks()) {
        look.lines = section.*lines;
        for (Line& line : look.lines)
            std::ranges::transform(line, line.begin(), on_page);
        panel.marks.emplace_back(std::move(look));
    }
    panel.marks.emplace_back(Drawing::Path{{outline_of({plot_corner, plot_corner + size})}, {}, ink::grey, ink::fine});
    panel.marks.emplace_back(Drawing::Text{
        .at = plot_corner - Point{0, 1.2}, .text = station_name(section.station), .ink = ink::black, .bold = true});
    if (section.extent.empty())
        panel.marks.emplace_back(
            Drawing::Text{plot_corner + size * 0.5, "No works at this station", 2.4, 0.5, ink::grey});
    return panel;
}

Panel sections_key(std::span<const CrossSection> sections, double exaggeration, double width)
{
    Panel key{width};
    key.write({.at = {},
               .text = fmt::format("Seen along the centre line. Offsets and depths are in metres, and depths are "
                                   "exaggerated {:.2g} times.",
                                   exaggeration),
               .size = 2.4,
               .ink = ink::black});
    Point at{0, key.height + 2.4};
    for (auto& [lines, name, look] : section_inks()) {
        if (std::ranges::all_of(sections, &std::vector<Line>::empty, lines))
            continue;
        look.lines = {look.fill ? outline_of({at - Point{0, 1.2}, at + Point{5, 1.2}}) : Line{at, at + Point{5, 0}}};
        const Drawing::Text text{at + Point{6, 0.8}, name, 2.1, 0, ink::black};
        key.marks.insert(key.marks.end(), {look, text});
        at.x += 10 + text.width();
    }
    key.height = at.y + 1.5;
    return key;
}

} // namespace

std::vector<Panel> draw_dredge_sections(std::span<const CrossSection> sections, double width)
{
    Box window;
    for (const CrossSection& section : sections)
        window.add(section.extent);
    if (window.empty()) {
        Panel none{width};
        none.write({.at = {}, .text = "No station crosses the works.", .ink = ink::black});
        return {none};
    }
    const Point room{0, std::max(0.1, window.height() / 12)};
    window = {window.min - room, window.max + room};
    const Point size{(width - plot_gap) / 2 - plot_corner.x, plot_height};
    std::vector rows{sections_key(sections, size.y / window.height() * window.width() / size.x, width)};
    for (std::size_t i = 0; i < sections.size(); ++i) {
        if (i % 2 == 0 && i > 0)
            rows.push_back({width});
        Panel& row = rows.back();
        row.paste(section_plot(sections[i], window, size), {i % 2 == 0 ? 0 : (width + plot_gap) / 2, row.height});
        if (i % 2 == 1 || i + 1 == sections.size())
            row.height += plot_corner.y + plot_height + 4;
    }
    return rows;
}

} // namespace leadline
