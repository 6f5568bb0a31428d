#include "core/io/demo_harbour.h"

#include "core/base/scramble.h"
#include "core/survey/crs.h"
#include "core/survey/time_zone.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// 14 June 2025.
constexpr double harbour_first_midnight = 1'749'859'200;

double harbour_water_level(double time)
{
    constexpr double lunar_half_day = 44'714; // seconds
    return 1.9 + 1.5 * std::sin(2 * std::numbers::pi * (time - harbour_first_midnight) / lunar_half_day);
}

/// A channel that winds between two banks, and deepens toward the sea in the north.
double harbour_depth(Point p)
{
    const double across = (p.x - 300 - 90 * std::sin(p.y / 150)) / 85;
    return 1.2 + p.y / 350 + 5.5 * std::exp(-across * across) + 0.5 * std::sin(p.x / 70 + p.y / 110);
}

} // namespace

std::string demo_harbour_text()
{
    Line positions;
    std::vector<std::pair<double, double>> times_and_depths;
    for (int day = 0; day < 2; ++day) {
        double time = harbour_first_midnight + day * seconds_in_day + 8 * seconds_in_hour;
        for (int line = 0; line < (day == 0 ? 21 : 7); ++line) {
            for (int k = 0, pings = day == 0 ? 400 : 533; k <= pings; ++k) {
                const double along = 1.5 * (line % 2 == 0 ? k : pings - k);
                const double sway = 4 * std::sin(along / 45 + 2 * line);
                const Point p = day == 0 ? Point{along, 40 * line + sway} : Point{15 + 95 * line + sway, along};
                const double noise = 0.06 * (double(scrambled(positions.size()) >> 56U) / 255 - 0.5);
                time += k == 0 ? 90 : 1;
                times_and_depths.emplace_back(time,
                                              harbour_depth(p) + harbour_water_level(time) - 0.35 + 0.15 * day + noise);
                positions.push_back(Point{500'000, 5'700'000} + p);
            }
        }
    }
    reproject(positions, Crs::parse("EPSG:32631"), Crs::wgs84());
    std::string text = "Time,Latitude,Longitude,Depth (m)\n";
    for (std::size_t i = 0; i < positions.size(); ++i)
        text += fmt::format("{}Z,{:.7f},{:.7f},{:.2f}\n", iso_time(times_and_depths[i].first), positions[i].y,
                            positions[i].x, times_and_depths[i].second);
    return text;
}

std::string demo_gauge_text()
{
    std::string text = "# Datum: LAT\nTime (UTC),Water level (m)\n";
    for (int minute = 0; minute <= 2 * 24 * 60; minute += 10) {
        const double time = harbour_first_midnight + 60 * minute;
        text += fmt::format("{},{:.3f}\n", iso_time(time), harbour_water_level(time));
    }
    return text;
}

} // namespace leadline
