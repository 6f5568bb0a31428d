#include "core/sheet/graticule.h"

#include "core/base/round_number.h"

#include <fmt/format.h>

#include <array>
#include <numbers>

namespace leadline {

namespace {

/// The steps along a line, which curves once it is projected.
constexpr int samples = 64;
/// Latitudes stop short of the poles, where many projections fail.
constexpr double furthest_latitude = 89.9;

constexpr std::array round_seconds{0.1,   0.2,   0.5,   1.0,   2.0,    5.0,    10.0,   15.0,    30.0,    60.0,
                                   120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0, 18000.0, 36000.0, 108000.0};

double round_seconds_above(double seconds)
{
    return *std::min(std::ranges::lower_bound(round_seconds, seconds), round_seconds.end() - 1);
}

std::string angle_text(double degrees, double step, const char* hemispheres)
{
    degrees = std::remainder(degrees, 360);
    const long long tenths = std::llround(std::abs(degrees) * 36000);
    std::string text = fmt::format("{}°", tenths / 36000);
    if (step < 1)
        text += fmt::format("{:02}′", tenths / 600 % 60);
    if (step < 1.0 / 60)
        text += fmt::format("{:02g}″", double(tenths % 600) / 10);
    return text + hemispheres[degrees < 0 ? 1 : 0];
}

/// The part of a line between where it first enters the box and where it next leaves.
Line clipped(const Line& line, const Box& box)
{
    const auto edge_between = [&](Point in, Point out) {
        constexpr int halvings = 30; // to a billionth of a step
        for (int i = 0; i < halvings; ++i) {
            const Point middle = between(in, out, 0.5);
            if (box.contains(middle))
                in = middle;
            else
                out = middle;
        }
        return in;
    };
    Line inside;
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (box.contains(line[i])) {
            if (inside.empty())
                inside.push_back(box.contains(line[i - 1]) ? line[i - 1] : edge_between(line[i], line[i - 1]));
            inside.push_back(line[i]);
        } else if (!inside.empty()) {
            inside.push_back(edge_between(line[i - 1], line[i]));
            break;
        }
    }
    return inside;
}

} // namespace

std::vector<GraticuleLine> graticule(const Box& box, const Crs& crs, double spacing)
{
    const Crs degrees = crs.known() ? Crs::wgs84() : Crs();
    // The box is not square to the meridians, so its range of degrees is taken from a net of spots.
    Line spots{box.centre()};
    for (int row = 0; row <= 4; ++row)
        for (int column = 0; column <= 4; ++column)
            spots.push_back(box.min + Point{box.width() * column / 4, box.height() * row / 4});
    reproject(spots, crs, degrees);
    if (crs.known())
        for (Point& p : spots)
            p.x = spots[0].x + std::remainder(p.x - spots[0].x, 360); // across the date line
    const Box span = bounds(spots);

    std::vector<GraticuleLine> lines;
    for (const bool meridian : {true, false}) {
        const auto across = meridian ? &Point::x : &Point::y;
        const char* hemispheres = meridian ? "EW" : "NS";
        const auto along = meridian ? &Point::y : &Point::x;
        const double wanted = spacing * (span.max.*across - span.min.*across) / (box.max.*across - box.min.*across);
        const double step = crs.known() ? round_seconds_above(3600 * wanted) / 3600 : round_number_below(2 * wanted);
        for (auto i = std::llround(std::ceil(span.min.*across / step)); double(i) * step < span.max.*across; ++i) {
            Line points(samples + 1);
            for (int k = 0; Point & p : points) {
                p.*across = double(i) * step;
                // From 5 % before the range to 5 % after it, so that the line is sure to reach the frame.
                p.*along = std::lerp(span.min.*along, span.max.*along, 1.1 * k++ / samples - 0.05);
                if (crs.known())
                    p.y = std::clamp(p.y, -furthest_latitude, furthest_latitude);
            }
            lines.push_back({std::move(points),
                             crs.known() ? angle_text(double(i) * step, step, hemispheres)
                                         : fmt::format("{:.10g}", double(i) * step),
                             meridian, step});
        }
    }
    std::vector<Line*> all(lines.size());
    std::ranges::transform(lines, all.begin(), [](GraticuleLine& line) { return &line.points; });
    reproject(all, degrees, crs);
    for (Line* line : all)
        *line = clipped(*line, box);
    std::erase_if(lines, [](const GraticuleLine& line) { return line.points.size() < 2; });
    return lines;
}

double graduation_of(double step, const Crs& crs)
{
    constexpr double fewest_parts = 2.99;
    if (!crs.known())
        return round_number_below(step / fewest_parts);
    double part = step / 5;
    for (const double seconds : round_seconds)
        if (const double parts = 3600 * step / seconds;
            parts > fewest_parts && std::abs(parts - std::round(parts)) < 1e-6)
            part = seconds / 3600;
    return part;
}

} // namespace leadline
