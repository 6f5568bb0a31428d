#include "core/sheet/north_arrow.h"

#include "core/geometry/polygon_locator.h"

namespace leadline {

std::optional<Point> true_north(const PageMap& map, Point place)
{
    if (!map.crs().known())
        return std::nullopt;
    const Point ground = map.on_ground(place);
    std::array spots{ground};
    reproject(spots, map.crs(), Crs::wgs84());
    constexpr double metres_per_degree = 111'000;
    if ((90 - std::abs(spots[0].y)) * metres_per_degree < map.layout().ground.diagonal() / 2)
        return std::nullopt;
    // Two points of the meridian, which make the same way back, so that a datum shift moves both alike.
    constexpr Point step{0, 1e-5};
    std::array meridian{spots[0] - step, spots[0] + step};
    reproject(meridian, Crs::wgs84(), map.crs());
    const Point north = map.on_page(meridian[1]) - map.on_page(meridian[0]);
    return north * (1 / length(north));
}

std::optional<Box> room_for_north_arrow(const SheetLayout& layout, std::span<const Polygon> water,
                                        std::span<const Line> lines, const Clearings& figures)
{
    // In millimetres.
    const double half = 11 * layout.lettering;
    constexpr double clearance = 3;
    const Box centres = layout.frame.grown(-half - clearance);
    if (centres.width() < 0 || centres.height() < 0)
        return std::nullopt;

    const PolygonLocator locator(water);
    std::vector<SegmentIndex::Entry> segments;
    for (const Line& line : lines)
        SegmentIndex::append(segments, line, 0);
    const SegmentIndex other_lines(std::move(segments));
    std::vector<Index> found;
    const auto crossed_by = [&](const SegmentIndex& index, const Box& box) {
        index.find(box, found);
        return std::ranges::any_of(
            found, [&](Index i) { return Clearing::of(box).crossing(index.entries()[i].segment).has_value(); });
    };

    // To and fro, since the locator steps from each point to the next.
    constexpr int steps = 40;
    Line clear;
    for (int row = 0; row <= steps; ++row) {
        for (int i = 0; i <= steps; ++i) {
            const int column = row % 2 == 0 ? steps - i : i;
            const Point centre = centres.min + Point{centres.width() * column / steps, centres.height() * row / steps};
            const Box room = Box{centre, centre}.grown(half + clearance / 2);
            if (figures.near(room).empty() && !crossed_by(other_lines, room) && !crossed_by(locator.edges(), room))
                clear.push_back(centre);
        }
    }
    const std::vector<std::uint8_t> wet = locator.covers(clear);
    // Of corners that are equally free, the upper right comes first.
    const auto from_corner = [&](Point p) {
        return std::round(std::min(p.x - centres.min.x, centres.max.x - p.x) +
                          std::min(p.y - centres.min.y, centres.max.y - p.y));
    };
    std::optional<Box> best;
    for (std::size_t i = 0; i < clear.size(); ++i)
        if (wet[i] == 0 && (!best || from_corner(clear[i]) < from_corner(best->centre())))
            best = Box{clear[i], clear[i]}.grown(half);
    return best;
}

void draw_north_arrow(const Box& square, Point north, Marks& marks)
{
    const double half = square.width() / 2;
    const auto at = [&](double bearing, double reach) {
        const Point east{-north.y, north.x};
        return square.centre() +
               (north * std::cos(bearing * degree) + east * std::sin(bearing * degree)) * (reach * half);
    };
    // Reaches are shares of half the square.
    constexpr double ring = 0.62;
    constexpr double waist = 0.11;
    Drawing::Path dial{{Line{}}, {}, ink::magenta, ink::fine};
    for (int bearing = 0; bearing <= 360; bearing += 5)
        dial.lines.front().push_back(at(bearing % 360, ring));
    for (int bearing = 10; bearing < 360; bearing += 10)
        dial.lines.push_back({at(bearing, ring), at(bearing, ring - (bearing % 30 == 0 ? 0.1 : 0.05))});
    marks.emplace_back(std::move(dial));
    for (int bearing = 0; bearing < 360; bearing += 90) {
        const Point tip = at(bearing, bearing == 0 ? 0.74 : 0.42);
        for (const int side : {-45, 45})
            marks.emplace_back(Drawing::Path{{{square.centre(), tip, at(bearing + side, waist), square.centre()}},
                                             side < 0 ? ink::magenta : ink::white,
                                             ink::magenta,
                                             ink::fine});
    }
    marks.emplace_back(Drawing::Text{.at = at(0, 0.79),
                                     .text = "N",
                                     .size = 0.26 * half,
                                     .anchor = 0.5,
                                     .ink = ink::magenta,
                                     .degrees = -std::atan2(north.x, -north.y) / degree,
                                     .bold = true,
                                     .serif = true});
    marks.emplace_back(
        Drawing::Text{square.centre() + Point{0, 0.88 * half}, "True north", 0.17 * half, 0.5, ink::magenta});
}

} // namespace leadline
