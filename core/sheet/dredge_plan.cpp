#include "core/sheet/dredge_plan.h"

#include "core/base/round_number.h"
#include "core/chart/paper.h"
#include "core/dredge/centre_line.h"
#include "core/dredge/design_map.h"
#include "core/measure/profile.h"
#include "core/survey/crs_facts.h"

#include <fmt/format.h>

namespace leadline {

namespace {

constexpr Colour unsurveyed_works = Colour::of(0xb9b6b0);
constexpr double plan_type = 2.1;

/// Between the ground and the millimetres of a plan.
struct PlanFrame {
    Point size;
    Point centre; ///< on the ground
    Point ahead;  ///< the direction on the ground that points right
    double metres_per_mm;

    Point turned(Point way) const { return {dot(way, ahead), cross(way, ahead)}; }
    Point on_page(Point p) const { return size * 0.5 + turned(p - centre) * (1 / metres_per_mm); }
    Point on_ground(Point p) const { return centre + turned_back(p - size * 0.5) * metres_per_mm; }
    Point turned_back(Point way) const { return ahead * way.x + Point{ahead.y, -ahead.x} * way.y; }

    /// What lies within the frame of a line on the ground.
    std::vector<Line> lines_on_page(const Line& line) const
    {
        const std::vector<Linear> sides = sides_of(Line{{0, 0}, {size.x, 0}, size, {0, size.y}});
        std::vector<Line> lines;
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Segment leg{on_page(line[i - 1]), on_page(line[i])};
            if (const Range part = stretch_within(leg, sides); !part.empty())
                lines.push_back({between(leg.a, leg.b, part.min), between(leg.a, leg.b, part.max)});
        }
        return lines;
    }
};

PlanFrame frame_for(const Design& design, const Line& hull, double width)
{
    constexpr double tallest = 118; // leaves room on the first page for the quantities
    constexpr double border = 9;
    const Line& line = design.centre_line;
    PlanFrame frame{{}, hull.front(), line.front() == line.back() ? Point{1, 0} : unit(line.back() - line.front()), 1};
    Box box;
    for (const Point p : hull)
        box.add(frame.turned(p - frame.centre));
    frame.centre = frame.centre + frame.turned_back(box.centre());
    const double least = std::max(box.width() / (width - 2 * border), box.height() / (tallest - 2 * border));
    const double step = round_number_below(least / 4);
    frame.metres_per_mm = std::ceil(least / step) * step;
    frame.size = {width, std::clamp(box.height() / frame.metres_per_mm + 3 * border, 5 * border, tallest)};
    return frame;
}

/// The heights over the design up to `top` have this colour.
struct HeightBand {
    double top;
    Colour colour;
    std::string name;
};

std::vector<HeightBand> height_bands(double overdredge, std::span<const float> heights)
{
    std::vector<HeightBand> bands{
        {-overdredge, Colour::of(0x7fb2d8), overdredge > 0 ? "beyond the allowance" : "below the design"}};
    if (overdredge > 0)
        bands.push_back({0, Colour::of(0xc5e3c0), "within it"});
    constexpr std::array<std::uint32_t, 5> reds{0xfee08b, 0xfdae61, 0xf0763f, 0xcf3b2c, 0x8f1a22};
    constexpr double finest = 0.1;
    Range range;
    for (const float height : heights)
        range.add(height);
    const double step = round_number_below(std::max(finest, range.max / 3));
    for (std::size_t i = 0; i < reds.size() && (i == 0 || double(i) * step < range.max); ++i) {
        const double from = double(i) * step;
        const bool last = i + 1 == reds.size();
        bands.push_back({last ? infinity : from + step, Colour::of(reds.at(i)),
                         last ? fmt::format("over {:g}", from)
                              : fmt::format("{:g} to {:g}{}", from, from + step, i == 0 ? " m above" : "")});
    }
    return bands;
}

/// One shape for all the cells of each colour, joined along rows.
void add_tints(Panel& panel, const DesignMap& map, std::span<const HeightBand> bands, double cell)
{
    const Grid& grid = map.height.grid;
    const std::size_t blank = bands.size() + 1;
    const auto band_of = [&](std::size_t i) {
        if (std::isnan(map.height.values[i]))
            return map.unsurveyed[i] ? bands.size() : blank;
        return std::size_t(std::ranges::lower_bound(bands, map.height.values[i], {}, &HeightBand::top) - bands.begin());
    };
    std::vector<std::vector<Line>> shapes(blank + 1);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        for (std::size_t first = 0, end = 0; first < grid.columns; first = end) {
            const std::size_t band = band_of(row * grid.columns + first);
            while (end < grid.columns && band_of(row * grid.columns + end) == band)
                ++end;
            shapes[band].push_back(
                outline_of({Point{double(first), double(row)} * cell, Point{double(end), double(row + 1)} * cell}));
        }
    }
    for (std::size_t i = 0; i < blank; ++i)
        panel.marks.emplace_back(
            Drawing::Path{std::move(shapes[i]), i < bands.size() ? bands[i].colour : unsurveyed_works});
}

/// Lines of the CRS's grid, each named where it enters the frame.
void add_plan_grid(Panel& panel, const PlanFrame& frame)
{
    Box ground;
    for (const Point corner : outline_of({{}, frame.size}))
        ground.add(frame.on_ground(corner));
    const double step = round_number_below(frame.size.x * frame.metres_per_mm / 2.5);
    for (const auto axis : {&Point::x, &Point::y}) {
        for (double count = std::ceil(ground.min.*axis / step); count * step < ground.max.*axis; ++count) {
            Line line{ground.min, ground.max};
            line[0].*axis = line[1].*axis = count * step;
            for (Line& shown : frame.lines_on_page(line)) {
                if (std::abs(shown[1].x - shown[0].x) > hair ? shown[1].x < shown[0].x : shown[1].y > shown[0].y)
                    std::ranges::reverse(shown);
                panel.marks.emplace_back(Drawing::Path{{shown}, {}, unsurveyed_works, ink::fine});
                const Point way = unit(shown[1] - shown[0]);
                const Drawing::Text name{shown[0] + way * 3 + Point{way.y, -way.x} * 0.8,
                                         fmt::format("{} {:.10g}", axis == &Point::x ? 'x' : 'y', count * step),
                                         1.8,
                                         0,
                                         ink::grey,
                                         std::atan2(-way.y, way.x) / degree};
                if (Box{{}, frame.size}.grown(-2).contains(name.at + way * name.width()))
                    panel.marks.emplace_back(name);
            }
        }
    }
}

void add_stations(Panel& panel, const PlanFrame& frame, const Design& design)
{
    panel.marks.emplace_back(Drawing::Path{frame.lines_on_page(design.centre_line), {}, ink::black, ink::fine});
    constexpr double label_room = 11; // millimetres
    double named = -infinity;
    for (const double station : design.stations) {
        const Point p = frame.on_page(point_along(design.centre_line, station));
        const Point way = frame.turned(direction_at(design.centre_line, station));
        const Point left{way.y, -way.x};
        if (!Box{{}, frame.size}.grown(-3).contains(p))
            continue;
        panel.marks.emplace_back(Drawing::Path{{{p + left, p - left}}, {}, ink::black, ink::fine});
        if (station - named < label_room * frame.metres_per_mm)
            continue;
        named = station;
        panel.marks.emplace_back(Drawing::Text{p + left * 1.8, station_name(station), plan_type, 0.5, ink::black,
                                               std::atan2(-way.y, way.x) / degree, false, ink::white});
    }
}

void add_spots(Panel& panel, const PlanFrame& frame, std::span<const HighSpot> spots)
{
    for (std::size_t i = 0; i < spots.size(); ++i) {
        const Point p = frame.on_page(spots[i].position);
        panel.marks.emplace_back(
            Drawing::Path{{{p + Point{0, -0.9}, p + Point{0.8, 0.5}, p + Point{-0.8, 0.5}, p + Point{0, -0.9}}},
                          ink::black,
                          ink::white,
                          ink::fine});
        panel.marks.emplace_back(
            Drawing::Text{p + Point{1.3, 0.6}, std::to_string(i + 1), 2.4, 0, ink::black, 0, false, ink::white, true});
    }
}

void add_plan_key(Panel& panel, std::span<const HeightBand> keyed)
{
    Point at{0, panel.height + 1.5};
    for (const HeightBand& band : keyed) {
        const Drawing::Text name{{}, band.name, plan_type, 0, ink::black};
        if (at.x + 5 + name.width() > panel.width)
            at = {0, at.y + 4};
        Panel entry{0, 0, {Drawing::Path{{outline_of({{0, -2.1}, {4, 0.5}})}, band.colour}}};
        entry.paste({0, 0, {name}}, {5, 0});
        panel.paste(entry, at + Point{0, 2.1});
        at.x += 8.5 + name.width();
    }
    panel.height = at.y + 4;
}

/// The scale as a bar and in words, and where the grid's north lies.
void add_scale_and_north(Panel& panel, const PlanFrame& frame, const Crs& crs)
{
    const double metres = round_number_below(frame.metres_per_mm * 45);
    const Point start{0, panel.height + 2.5};
    const Point end = start + Point{metres / frame.metres_per_mm, 0};
    panel.marks.emplace_back(
        Drawing::Path{{{start - Point{0, 1.2}, start, end, end - Point{0, 1.2}}}, {}, ink::black, ink::firm});
    panel.marks.emplace_back(Drawing::Text{
        end + Point{2, 0},
        fmt::format("{:g} m, at {} on A4. The heavy line is the design's outline, and triangles mark high spots.",
                    metres, scale_text(1000 * frame.metres_per_mm)),
        plan_type, 0, ink::black});
    panel.height += 4;

    const Point north = frame.turned(Compass::at(frame.centre, crs).north);
    const Point side{north.y, -north.x};
    const Point middle{frame.size.x - 7, 7};
    panel.marks.emplace_back(Drawing::Path{
        {{middle + north * 2, middle - north * 4 + side * 1.4, middle - north * 2.8, middle - north * 4 - side * 1.4}},
        ink::black});
    panel.marks.emplace_back(
        Drawing::Text{middle + north * 4 + Point{0, 0.9}, "N", 2.6, 0.5, ink::black, 0, false, ink::white, true});
}

} // namespace

Panel draw_dredge_plan(const DredgePlan& plan, const Design& design, const Line& hull, const Crs& crs, double width)
{
    constexpr double cell = 0.2; // millimetres: as fine as the eye parts on paper
    const PlanFrame frame = frame_for(design, hull, width);
    const Point corner = frame.on_ground({});
    const Point right = frame.turned_back({cell * frame.metres_per_mm, 0});
    const Point down = frame.turned_back({0, cell * frame.metres_per_mm});
    const DesignMap map = map_design(design, plan.bed, plan.earlier,
                                     {Index(frame.size.x / cell),
                                      Index(frame.size.y / cell),
                                      {corner.x, right.x, down.x, corner.y, right.y, down.y}});
    std::vector<HeightBand> bands = height_bands(design.overdredge, map.height.values);

    Panel panel{width, frame.size.y};
    add_plan_grid(panel, frame);
    add_tints(panel, map, bands, cell);
    for (const Line& ring : design.outline)
        panel.marks.emplace_back(Drawing::Path{frame.lines_on_page(ring), {}, ink::black, 0.35});
    for (const auto& [name, polygons] : design.pay_areas)
        for (const Polygon& polygon : polygons)
            for (const Line& ring : polygon.rings)
                panel.marks.emplace_back(Drawing::Path{frame.lines_on_page(ring), {}, contour_ink, ink::firm});
    for (const auto& [a, b] : plan.open)
        panel.marks.emplace_back(Drawing::Path{frame.lines_on_page({a, b}), {}, ink::magenta, ink::heavy});
    add_stations(panel, frame, design);
    add_spots(panel, frame, plan.spots);
    panel.marks.emplace_back(Drawing::Path{{outline_of({{}, frame.size})}, {}, ink::black, ink::firm});

    bands.push_back({0, unsurveyed_works, "not surveyed"});
    if (!plan.open.empty())
        bands.push_back({0, ink::magenta, "the design runs out of the survey"});
    add_plan_key(panel, bands);
    add_scale_and_north(panel, frame, crs);
    return panel;
}

} // namespace leadline
