#include "core/sheet/neatline.h"

namespace leadline {
namespace {

// In millimetres.
constexpr double band_width = 1.3;
constexpr double angle_size = 2.2;
constexpr double closest_ticks = 0.9;

struct FrameSide {
    Segment edge;
    Point outward;

    /// The top and the bottom show longitude, and the others latitude.
    bool meets_meridians() const { return outward.x == 0; }
};

/// The longitude or the latitude at evenly spaced points of a side; x or y without a CRS.
std::vector<double> values_along(const FrameSide& side, const PageMap& map)
{
    constexpr int steps = 128;
    Line spots(steps + 1);
    for (int i = 0; Point & spot : spots)
        spot = map.on_ground(between(side.edge.a, side.edge.b, double(i++) / steps));
    if (map.crs().known())
        reproject(spots, map.crs(), Crs::wgs84());
    std::vector<double> values;
    for (const Point spot : spots) {
        double value = side.meets_meridians() ? spot.x : spot.y;
        if (map.crs().known() && !values.empty())
            value = values.back() + std::remainder(value - values.back(), 360); // across the date line
        values.push_back(value);
    }
    return values;
}

struct Graduation {
    Point at;
    long long number; ///< of the part that follows it along the side, counted from zero degrees
};

/// The start of the side, and every place where the values pass a multiple of `part`.
std::vector<Graduation> graduations(const FrameSide& side, std::span<const double> values, double part)
{
    const auto number_of = [&](double value) { return std::llround(std::floor(value / part)); };
    std::vector<Graduation> found{{side.edge.a, number_of(values.front())}};
    for (std::size_t i = 1; i < values.size(); ++i) {
        for (const long long last = number_of(values[i]); found.back().number != last;) {
            const long long from = found.back().number;
            const long long to = from + (last > from ? 1 : -1);
            const double fraction = (double(std::max(from, to)) * part - values[i - 1]) / (values[i] - values[i - 1]);
            found.push_back(
                {between(side.edge.a, side.edge.b, (double(i - 1) + fraction) / double(values.size() - 1)), to});
        }
    }
    return found;
}

void graduate(const FrameSide& side, const PageMap& map, double step, Marks& marks)
{
    const std::vector<double> values = values_along(side, map);
    double swept = 0;
    for (std::size_t i = 1; i < values.size(); ++i)
        swept += std::abs(values[i] - values[i - 1]);
    const auto has_room = [&](double part) {
        return swept / part * closest_ticks < distance(side.edge.a, side.edge.b);
    };
    const double part = graduation_of(step, map.crs());
    if (!has_room(part))
        return;

    // As on a sea chart: every other part has a bar along it, and finer ticks where there is room.
    const Point across = side.outward * band_width;
    Drawing::Path ticks{{}, {}, ink::black, ink::fine};
    Drawing::Path bars{{}, ink::black};
    const std::vector<Graduation> parts = graduations(side, values, part);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const Point next = i + 1 < parts.size() ? parts[i + 1].at : side.edge.b;
        ticks.lines.push_back({parts[i].at, parts[i].at + across});
        if (parts[i].number % 2 == 0)
            bars.lines.push_back(outline_of(Segment{parts[i].at + across * 0.5, next + across}.bounds()));
    }
    ticks.lines.push_back({side.edge.b, side.edge.b + across});
    if (const double fine = graduation_of(part, map.crs()); has_room(fine))
        for (const Graduation& tick : graduations(side, values, fine))
            ticks.lines.push_back({tick.at, tick.at + across * 0.5});
    ticks.lines.push_back({side.edge.a + across * 0.5, side.edge.b + across * 0.5});
    marks.emplace_back(std::move(bars));
    marks.emplace_back(std::move(ticks));
}

void name_line(const FrameSide& side, const GraticuleLine& line, Marks& marks)
{
    constexpr double on_the_frame = 0.01;
    for (const Point end : {line.points.front(), line.points.back()}) {
        if (side.edge.distance_to(end) > on_the_frame)
            continue;
        const Point middle = end + side.outward * ((band_width + SheetLayout::border) / 2);
        const Point down = line.meridian ? Point{0, 1} : Point{1, 0};
        const Drawing::Text text{middle + down * (angle_size * ink::capital_height / 2),
                                 line.label,
                                 angle_size,
                                 0.5,
                                 ink::black,
                                 line.meridian ? 0.0 : 90.0};
        // In a corner it would run into the outer line, or into the figures of the next side.
        if (std::min(distance(end, side.edge.a), distance(end, side.edge.b)) + band_width > text.width() / 2)
            marks.emplace_back(text);
        marks.emplace_back(Drawing::Path{{{end, end + side.outward * (band_width + 0.9)}}, {}, ink::black, ink::fine});
    }
}

} // namespace

std::vector<GraticuleLine> graticule_on_page(const PageMap& map)
{
    // In millimetres. A step is rounded up by as much as 2.5 times, and even a small frame needs a line each way.
    const double spacing =
        std::min(42 * map.layout().lettering, std::min(map.frame().width(), map.frame().height()) / 2.6);
    std::vector<GraticuleLine> lines = graticule(map.on_ground(map.frame()), map.crs(), spacing * map.scale() / 1000);
    for (GraticuleLine& line : lines)
        line.points = map.on_page(line.points);
    return lines;
}

void draw_neatline(const PageMap& map, std::span<const GraticuleLine> graticule, Marks& marks)
{
    const Line corners = outline_of(map.frame());
    const std::array<Point, 4> outward{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
    for (std::size_t i = 0; i < outward.size(); ++i) {
        const FrameSide side{{corners[i], corners[i + 1]}, outward[i]};
        const auto first = std::ranges::find(graticule, side.meets_meridians(), &GraticuleLine::meridian);
        if (first != graticule.end())
            graduate(side, map, first->step, marks);
        for (const GraticuleLine& line : graticule)
            if (line.meridian == side.meets_meridians())
                name_line(side, line, marks);
    }
    marks.emplace_back(Drawing::Path{{corners}, {}, ink::black, ink::firm});
    marks.emplace_back(Drawing::Path{{outline_of(map.frame().grown(band_width))}, {}, ink::black, ink::fine});
    marks.emplace_back(Drawing::Path{{outline_of(map.frame().grown(SheetLayout::border))}, {}, ink::black, ink::heavy});
}

} // namespace leadline
