#include "core/sheet/sheet.h"

#include "core/base/round_number.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "core/chart/selection.h"
#include "core/sheet/graticule.h"
#include "core/sheet/labels.h"
#include "core/survey/crs_facts.h"

#include <fmt/format.h>

namespace leadline {

namespace {

// In millimetres.
constexpr double margin = 14;
constexpr double title_block = 34;
constexpr double narrowest_map = 170;

constexpr Colour black = Colour::of(0x14181c);
constexpr Colour grey = Colour::of(0x7d8790);
constexpr Colour white = Colour::of(0xffffff);

using Path = Drawing::Path;
using Text = Drawing::Text;

Line outline_of(const Box& box)
{
    return {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min};
}

template <class Turn>
Box turned_box(const Box& box, const Turn& turn)
{
    return bounds(std::array{turn(box.min), turn(box.max)});
}

/// The ground within the frame.
Box framed(const Box& extent, const Paper& paper)
{
    const Box ground = extent.grown(paper.mm(6));
    const Point widening{std::max(0.0, paper.mm(narrowest_map) - ground.width()) / 2, 0};
    return {ground.min - widening, ground.max + widening};
}

/// All ground is in metres east and north, which a Compass turns the axes of the chart's CRS into.
class Sheet {
public:
    Sheet(Chart chart, std::span<const double> levels, const Box& extent)
        : chart_(std::move(chart)), levels_(levels), tints_(chart_tints(levels)),
          compass_(Compass::at(extent.centre(), chart_.crs)),
          paper_{chart_.scale > 0 ? chart_.scale : natural_scale(extent)}
    {
        for (Line* line : chart_.lines())
            turn(*line);
        for (PrintedSounding& sounding : chart_.soundings)
            sounding.position = compass_.turned(sounding.position);
        const Box shown = turned_box(extent, [&](Point p) { return compass_.turned(p); });
        ground_ = framed(shown, paper_);
        frame_ = {{margin, margin}, on_page({ground_.max.x, ground_.min.y})};
        drawing.size = sheet_size(shown, paper_.scale);
        add(Path{{outline_of({{}, drawing.size})}, white});
    }

    void draw_water(std::span<const Polygon> shoreline)
    {
        add(Path{{outline_of(frame_)}, shoreline.empty() ? Colour::of(0xeceef0) : land});
        for (const DepthArea& area : chart_.areas) {
            const Colour tint = tints_[band_of(area.greatest, levels_)];
            add(Path{on_page(area.polygon.rings), tint, tint, 0.05}); // the outline hides seams between neighbours
        }
        for (Polygon polygon : shoreline) {
            for (Line& ring : polygon.rings)
                turn(ring);
            add(Path{on_page(polygon.rings), {}, black, 0.25});
        }
        for (const Contour& contour : chart_.contours)
            add(Path{on_page(std::span(&contour.points, 1)), {}, contour_ink, 0.12});
        // Whatever reaches beyond the frame is covered.
        add(Path{{outline_of({{}, drawing.size}), outline_of(frame_)}, white});
    }

    void draw_graticule()
    {
        const Box in_crs = turned_box(ground_, [&](Point p) { return compass_.turned_back(p); });
        for (auto& [points, label, meridian] : graticule(in_crs, chart_.crs, paper_.mm(55))) {
            turn(points);
            std::vector<Line> line = on_page(std::span(&points, 1));
            for (const Point end : {line[0].front(), line[0].back()}) {
                const bool above = end.y < frame_.min.y + 0.1;
                const bool left = end.x < frame_.min.x + 0.1;
                if (meridian && (above || end.y > frame_.max.y - 0.1))
                    add(Text{end + Point{0, above ? -1.8 : 3.6}, label, 2.3, 0.5, black});
                if (!meridian && (left || end.x > frame_.max.x - 0.1))
                    add(Text{end + Point{left ? -1.8 : 3.6, 0}, label, 2.3, 0.5, black, 90});
            }
            add(Path{std::move(line), {}, grey, 0.07});
        }
        add(Path{{outline_of(frame_)}, {}, black, 0.35});
    }

    void draw_figures()
    {
        std::vector<Box> taken;
        taken.reserve(chart_.soundings.size());
        for (const PrintedSounding& sounding : chart_.soundings)
            taken.push_back(label_box(sounding, paper_));
        for (const auto& [position, degrees, level] : place_labels(chart_.contours, ground_, paper_.mm(6), taken)) {
            // The line breaks for its label.
            const std::string text = fmt::format("{:g}", level);
            const Point along{std::cos(degrees * degree), -std::sin(degrees * degree)};
            const Point half = along * (0.62 * double(text.size()) - 0.4);
            add(Path{
                {{on_page(position) - half, on_page(position) + half}}, {}, tints_[band_of(level, levels_) + 1U], 1.7});
            add(Text{on_page(position) + Point{-along.y, along.x} * 0.7, text, 1.9, 0.5, contour_ink, degrees});
        }
        for (const auto& [position, depth] : chart_.soundings) {
            const Figures figures(depth);
            const Colour tint = tints_[band_of(depth, levels_)];
            const Point start = on_page(position) + Point{-figures.width() / 2, 0.7};
            const Point end = start + Point{1.45 * double(figures.metres.size()), 0};
            add(Text{start, figures.metres, 2.3, 0, black, 0, true, tint});
            if (!figures.decimetres.empty())
                add(Text{end + Point{0, 0.5}, figures.decimetres, 1.7, 0, black, 0, true, tint});
            if (figures.dries)
                add(Path{{{start + Point{0, 0.4}, end + Point{0, 0.4}}}, {}, black, 0.12});
        }
    }

    void draw_title_block(const SheetOptions& options)
    {
        const Point corner{margin, frame_.max.y + 13};
        const std::string datum = options.datum.empty() ? "" : " below " + options.datum;
        drawing.title = options.title;
        add(Text{corner, options.title.size() > 38 ? options.title.substr(0, 36) + "..." : options.title, 4.4, 0,
                 black});
        add(Text{corner + Point{0, 6}, fmt::format("Scale {}. Depths in metres{}.", scale_text(paper_.scale), datum),
                 2.8, 0, black});
        add(Text{corner + Point{0, 14},
                 chart_.crs.description() + (chart_.crs.known() ? ", with a graticule of WGS 84" : ""), 2.3, 0, black});
        add(Text{corner + Point{0, 18}, options.verdict, 2.3, 0,
                 chart_.warning.empty() ? black : Colour::of(0xc21d1d)});
        add(Text{corner + Point{0, 24}, "Not an approved navigational product.", 2.8, 0, Colour::of(0xb0188a)});
        draw_scale_bar({frame_.max.x - 65, corner.y - 3});
        draw_legend({frame_.max.x - 65, corner.y + 5});
    }

    Drawing drawing;

private:
    void add(std::variant<Path, Text> item) { drawing.items.push_back(std::move(item)); }
    void turn(Line& line) const
    {
        for (Point& p : line)
            p = compass_.turned(p);
    }
    Point on_page(Point p) const
    {
        return Point{margin, margin} + Point{p.x - ground_.min.x, ground_.max.y - p.y} * (1 / paper_.mm(1));
    }

    std::vector<Line> on_page(std::span<const Line> lines) const
    {
        std::vector<Line> moved(lines.begin(), lines.end());
        for (Line& line : moved)
            for (Point& p : line)
                p = on_page(p);
        return moved;
    }

    void draw_scale_bar(Point at)
    {
        const double metres = round_number_below(paper_.mm(60));
        const double part = metres / paper_.mm(1) / 5;
        for (int i = 0; i < 5; ++i)
            add(Path{{outline_of({at + Point{i * part, 0}, at + Point{(i + 1) * part, 1.2}})},
                     i % 2 == 0 ? black : white,
                     black,
                     0.12});
        add(Text{at + Point{0, 4.2}, "0", 2.3, 0.5, black});
        add(Text{at + Point{5 * part, 4.2},
                 metres >= 1000 ? fmt::format("{:g} km", metres / 1000) : fmt::format("{:g} m", metres), 2.3, 0.5,
                 black});
    }

    void draw_legend(Point at)
    {
        const double part = 65 / double(tints_.size());
        const auto every = static_cast<std::size_t>(std::ceil(7 / part));
        for (std::size_t i = 0; i < tints_.size(); ++i) {
            const Point left = at + Point{double(i) * part, 0};
            add(Path{{outline_of({left, left + Point{part, 2.6}})}, tints_[i], grey, 0.08});
            if (i > 0 && (i - 1) % every == 0)
                add(Text{left + Point{0, 5.4}, fmt::format("{:g}", levels_[i - 1]), 2.1, 0.5, black});
        }
    }

    Chart chart_;
    std::span<const double> levels_;
    std::vector<Colour> tints_;
    Compass compass_;
    Paper paper_;
    Box ground_;
    Box frame_;
};

} // namespace

Point sheet_size(const Box& extent, double scale)
{
    const Paper paper{scale};
    const Box ground = framed(extent, paper);
    return Point{ground.width(), ground.height()} * (1 / paper.mm(1)) + Point{2 * margin, 2 * margin + title_block};
}

Drawing draw_sheet(const Chart& chart, std::span<const double> levels, const SheetOptions& options)
{
    Box extent = options.extent;
    if (extent.empty())
        for (const DepthArea& area : chart.areas)
            extent.add(bounds(area.polygon.rings.front()));
    Sheet sheet(chart, levels, extent);
    sheet.draw_water(options.water);
    sheet.draw_graticule();
    sheet.draw_figures();
    sheet.draw_title_block(options);
    return std::move(sheet.drawing);
}

} // namespace leadline
