#include "core/sheet/legend.h"

#include "core/base/round_number.h"
#include "core/chart/depth_units.h"
#include "core/sheet/dashes.h"
#include "core/sheet/sounding_figures.h"

#include <fmt/format.h>

namespace leadline {
namespace {

// In millimetres.
constexpr double caption_size = 1.8;
constexpr double swatch_height = 2.6;

constexpr double nautical_mile = 1852;

Drawing::Text caption(Point at, std::string text, double anchor = 0)
{
    return {at, std::move(text), caption_size, anchor, ink::black};
}

/// `unit` is the length of one `symbol` on the panel.
void add_scale_bar(Panel& panel, double unit, const char* symbol)
{
    constexpr double thickness = 1;
    constexpr double room_at_ends = 5;
    const double whole = round_number_below((panel.width - 2 * room_at_ends) / unit);
    const double leading_digit = whole / std::pow(10, std::floor(std::log10(whole) + 1e-9));
    const int parts = std::lround(leading_digit) == 2 ? 4 : 5;
    const double part = whole * unit / parts;
    const Point start{(panel.width - whole * unit) / 2, panel.height + 0.3};
    const double number = caption({}, fmt::format("{:g}", whole * (parts - 1) / parts)).width();
    const bool all_named = part > number + 1.2;
    for (int i = 0; i <= parts; ++i) {
        const Point at = start + Point{i * part, 0};
        if (i < parts)
            panel.marks.emplace_back(Drawing::Path{{outline_of({at, at + Point{part, thickness}})},
                                                   i % 2 == 0 ? ink::black : ink::white,
                                                   ink::black,
                                                   ink::fine});
        if (i == 0 || (all_named && i < parts))
            panel.marks.emplace_back(
                caption(at + Point{0, thickness + 2}, fmt::format("{:g}", whole * i / parts), 0.5));
    }
    // The last number stands under its mark too, and the unit beyond.
    const double half = caption({}, fmt::format("{:g}", whole)).width() / 2;
    panel.marks.emplace_back(
        caption(start + Point{parts * part - half, thickness + 2}, fmt::format("{:g} {}", whole, symbol)));
    panel.height += thickness + 3.6;
}

void add_tints(Panel& panel, std::span<const double> levels, DepthUnit units)
{
    // Drying ground has one tint however many levels it has, and that is shown apart.
    const std::vector<Colour> tints = chart_tints(levels);
    const auto first = static_cast<std::size_t>(std::ranges::upper_bound(levels, 0.0) - levels.begin());
    const double part = panel.width / double(tints.size() - first);
    double widest = 0;
    for (const double level : levels.subspan(first))
        widest = std::max(widest, caption({}, level_label(level, units)).width());
    const auto every = static_cast<std::size_t>(std::ceil((widest + 1.2) / part));
    for (std::size_t i = first; i < tints.size(); ++i) {
        const Point left{double(i - first) * part, panel.height};
        panel.marks.emplace_back(Drawing::Path{
            {outline_of({left, left + Point{part, swatch_height}})}, tints[i], contour_ink, ink::hairline});
        const bool named = i == first ? i > 0 && levels[i - 1] == 0 : (i - first) % every == 0;
        if (named && left.x + widest / 2 <= panel.width)
            panel.marks.emplace_back(
                caption(left + Point{0, swatch_height + 2}, level_label(levels[i - 1], units), 0.5));
    }
    panel.height += swatch_height + 3.6;
}

/// A depth in words and in metres, to show how figures are written.
std::pair<const char*, double> example_in(DepthUnit units)
{
    if (units == DepthUnit::feet)
        return {"17 feet", to_metres(17, units)};
    if (units == DepthUnit::fathoms)
        return {"4 fathoms 3 feet", to_metres(4.5, units)};
    return {"4.3 metres", 4.3};
}

} // namespace

void add_scale_bars(Panel& panel, double scale)
{
    const double metre = 1000 / scale;
    const double longest = panel.width / metre;
    if (longest > 2500)
        add_scale_bar(panel, 1000 * metre, "km");
    else
        add_scale_bar(panel, metre, "m");
    // A small part of a mile is no use.
    if (longest > 0.7 * nautical_mile)
        add_scale_bar(panel, nautical_mile * metre, "NM");
    else
        add_scale_bar(panel, metres_in(DepthUnit::feet) * metre, "ft");
}

void add_legend(Panel& panel, std::span<const double> levels, DepthUnit units, bool approximate, bool tracks)
{
    panel.heading(fmt::format("DEPTHS ({})", unit_symbol(units)));
    add_tints(panel, levels, units);

    constexpr double swatch_width = 5.5;
    constexpr double row_height = 3.7;
    const auto entry = [&](int column, int row, const std::string& text) {
        const Point corner{column * 0.5 * panel.width, panel.height + row * row_height};
        panel.marks.emplace_back(caption(corner + Point{swatch_width + 1.4, 1.95}, text));
        return Box{corner, corner + Point{swatch_width, swatch_height}};
    };
    const auto swatch = [&](int row, const std::string& text, Colour colour, Colour edge, double width) {
        panel.marks.emplace_back(Drawing::Path{{outline_of(entry(0, row, text))}, colour, edge, width});
    };
    swatch(0, "Land", land, ink::black, ink::firm);
    swatch(1, "Drying ground", drying_ground, contour_ink, ink::fine);
    swatch(2, "Unsurveyed", unsurveyed, ink::grey, ink::hairline);

    const auto [words, depth] = example_in(units);
    draw_figures(Figures(depth, units), entry(1, 0, words).centre(), panel.marks);
    draw_figures(Figures(-to_metres(1, units), units), entry(1, 1, "Drying height").centre(), panel.marks);
    const auto contour = [&](int column, int row, const char* text, bool broken, Colour colour = contour_ink) {
        const Box box = entry(column, row, text);
        const BrokenLine line({{box.min.x, box.centre().y}, {box.max.x, box.centre().y}});
        panel.marks.emplace_back(
            Drawing::Path{dashed_where(line, [&](Point) { return broken; }), {}, colour, ink::fine});
    };
    contour(1, 2, "Depth contour", false);
    if (approximate)
        contour(0, 3, "Approximate contour", true);
    if (approximate && tracks)
        contour(1, 3, "Track of the survey", false, ink::magenta);
    panel.height += (approximate ? 3 : 2) * row_height + swatch_height;
}

} // namespace leadline
