#include "core/chart/level_series.h"

#include "core/chart/depth_units.h"

namespace leadline {
namespace {

/// In the unit that it is for.
struct Custom {
    std::array<std::vector<double>, 3> series;
    std::vector<double> intervals;
};

const Custom& custom_of(DepthUnit units)
{
    // Metres have the IHO's series. Charts in feet draw whole fathoms.
    static const std::array<Custom, 3> customs{
        Custom{{{{0, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10000},
                 {30, 300, 400},
                 {3, 8, 15, 25, 40, 75}}},
               {1000, 500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5, 0.2}},
        Custom{{{{0, 6, 12, 18, 30, 60, 120, 300, 600, 1200, 3000, 6000, 12000, 18000, 24000, 30000},
                 {180, 1800, 2400},
                 {3, 24, 36, 90, 240}}},
               {3000, 1200, 600, 300, 120, 60, 30, 12, 6, 3, 2}},
        Custom{{{{0, 1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 3000, 4000, 5000},
                 {30, 300, 400},
                 {4, 6, 15, 40}}},
               {500, 200, 100, 50, 20, 10, 5, 2, 1, 0.5}}};
    return customs.at(static_cast<std::size_t>(units));
}

std::vector<double> in_metres(std::vector<double> values, DepthUnit units)
{
    for (double& value : values)
        value = to_metres(value, units);
    return values;
}

} // namespace

std::vector<double> series_within(Series series, const Range& depth, DepthUnit units)
{
    std::vector<double> levels = in_metres(custom_of(units).series.at(static_cast<std::size_t>(series)), units);
    std::erase_if(levels, [&](double level) { return !worth_drawing(level, depth); });
    return levels;
}

std::vector<double> round_intervals(DepthUnit units)
{
    return in_metres(custom_of(units).intervals, units);
}

} // namespace leadline
