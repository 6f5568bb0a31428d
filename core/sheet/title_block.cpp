#include "core/sheet/title_block.h"

#include "core/chart/depth_units.h"
#include "core/chart/paper.h"
#include "core/sheet/legend.h"
#include "core/sheet/north_arrow.h"
#include "core/sheet/source_diagram.h"

#include <fmt/format.h>

namespace leadline {
namespace {

// In millimetres on A4.
constexpr double block_padding = 2.6;
constexpr double note_size = 1.9;

void add_title(Panel& panel, const SheetSubject& subject)
{
    const Chart& chart = subject.chart;
    const SheetOptions& options = subject.options;
    const auto centred = [&](const std::string& text, double size, Colour colour = ink::black, bool bold = false) {
        panel.write({.at = {}, .text = text, .size = size, .anchor = 0.5, .ink = colour, .bold = bold});
    };
    const auto rule = [&] {
        const Point middle{panel.width / 2, panel.height + 1};
        panel.marks.emplace_back(
            Drawing::Path{{{middle - Point{9, 0}, middle + Point{9, 0}}}, {}, ink::black, ink::fine});
        panel.height += 1.8;
    };
    // A title takes two lines rather than be small, and is small rather than take three.
    Drawing::Text title{
        .at = {}, .text = options.title, .size = 4.8, .anchor = 0.5, .ink = ink::black, .bold = true, .serif = true};
    constexpr double least_title = 3;
    const double lines = title.text.find(' ') == std::string::npos ? 0.99 : 1.6;
    title.size = std::clamp(title.size * lines * panel.width / std::max(title.width(), 1.0), least_title, title.size);
    panel.write(title);
    rule();
    centred("Scale " + scale_text(subject.map.scale()), 2.9, ink::black, true);
    centred(
        fmt::format("Depths in {}{}.", unit_name(chart.units), options.datum.empty() ? "" : " below " + options.datum),
        2.5, ink::magenta);
    panel.height += 0.8;
    if (options.datum.empty())
        centred("The datum of the depths is not stated.", note_size);
    if (!options.settings.dates.empty())
        centred("Surveyed " + options.settings.dates, note_size);
    if (chart.crs.known()) {
        centred("Projection: " + chart.crs.description(), note_size);
        centred("Latitude and longitude: WGS 84", note_size);
    } else {
        centred("Positions are on a local grid, in metres.", note_size);
    }
    rule();
    const bool unsafe = !chart.warning.empty();
    centred(options.verdict, note_size, unsafe ? Colour::of(0xc21d1d) : ink::black, unsafe);
    centred(options.doubts, note_size, Colour::of(0xa85d00), true);
    panel.height += 0.6;
    centred("Not an approved navigational product.", 2.1, ink::magenta, true);
}

void add_key(Panel& panel, const SheetSubject& subject, double enlarged)
{
    add_scale_bars(panel, subject.map.scale() * enlarged);
    panel.height += 1.5;
    add_legend(panel, subject.levels, subject.chart.units, bool(subject.options.estimated),
               !subject.options.tracks.empty());
}

void add_north_arrow(Panel& panel, Point north)
{
    const double side = std::min(panel.width, 22.0);
    const Point corner{(panel.width - side) / 2, panel.height};
    draw_north_arrow({corner, corner + Point{side, side}}, north, panel.marks);
    panel.height += side;
}

/// One of the things that stand side by side below the frame, or one above another beside it.
struct BlockPart {
    double width; ///< its share of the block's, when side by side
    std::function<void(Panel&, double enlarged)> fill;
};

void draw_in_column(std::span<const BlockPart> parts, const Box& block, double lettering, Marks& marks)
{
    const Box room = block.grown(-block_padding * lettering);
    fit_panel(
        room, lettering,
        [&](Panel& column) {
            const double enlarged = room.width() / column.width;
            std::vector<Panel> panels;
            double filled = 0;
            for (const BlockPart& part : parts) {
                part.fill(panels.emplace_back(Panel{column.width}), enlarged);
                filled += panels.back().height;
            }
            // Each part has the same space above it and below.
            const double spare = 0.999 * room.height() / enlarged - filled;
            const double space = std::max(spare / double(2 * parts.size()), 1.5);
            for (const Panel& panel : panels) {
                if (column.height > 0)
                    column.marks.emplace_back(
                        Drawing::Path{{{{-block_padding * lettering / enlarged, column.height},
                                        {column.width + block_padding * lettering / enlarged, column.height}}},
                                      {},
                                      ink::black,
                                      ink::fine});
                column.paste(panel, {0, column.height + space});
                column.height += panel.height + 2 * space;
            }
        },
        marks);
}

void draw_in_row(std::span<const BlockPart> parts, const Box& block, double lettering, Marks& marks)
{
    double shares = 0;
    for (const BlockPart& part : parts)
        shares += part.width;
    double left = block.min.x;
    for (const BlockPart& part : parts) {
        const Box place{{left, block.min.y}, {left + block.width() * part.width / shares, block.max.y}};
        if (left > block.min.x)
            marks.emplace_back(Drawing::Path{{{place.min, {left, place.max.y}}}, {}, ink::black, ink::fine});
        left = place.max.x;
        // Under a very wide chart it keeps its proportions.
        const double spare = std::max(0.0, place.width() - 1.5 * part.width * lettering) / 2;
        const Box room =
            Box{place.min + Point{spare, 0}, place.max - Point{spare, 0}}.grown(-block_padding * lettering);
        fit_panel(
            room, lettering, [&](Panel& panel) { part.fill(panel, room.width() / panel.width); }, marks);
    }
}

} // namespace

void draw_title_block(const SheetSubject& subject, Marks& marks)
{
    const SheetLayout& layout = subject.map.layout();
    const bool beside = layout.title_block.min.x > layout.frame.max.x;
    std::vector<BlockPart> parts{{70, [&](Panel& panel, double /*enlarged*/) { add_title(panel, subject); }},
                                 {62, [&](Panel& panel, double enlarged) { add_key(panel, subject, enlarged); }}};
    if (subject.options.settings.source_diagram && !subject.options.sources.empty())
        parts.push_back({64, [&](Panel& panel, double /*enlarged*/) {
                             add_source_diagram(panel, subject.options.sources, subject.map, subject.coast, !beside);
                         }});
    if (subject.north)
        parts.push_back({26, [&](Panel& panel, double /*enlarged*/) { add_north_arrow(panel, *subject.north); }});
    (beside ? draw_in_column : draw_in_row)(parts, layout.title_block, layout.lettering, marks);
    marks.emplace_back(Drawing::Path{{outline_of(layout.title_block)}, {}, ink::black, ink::heavy});
}

} // namespace leadline
