#include "core/chart/sign.h"

#include <set>

namespace leadline {

bool convert_elevations(Chart& chart, const Range& surveyed, double water_level)
{
    std::set<double> values;
    for (const Contour& contour : chart.contours)
        values.insert(contour.level);
    for (const DepthArea& area : chart.areas) {
        if (std::isnan(area.greatest))
            return false;
        values.insert({area.least, area.greatest});
    }
    const auto misfit = [&](double depth) { return std::max({0.0, surveyed.min - depth, depth - surveyed.max}); };
    double as_depths = 0;
    double as_elevations = 0;
    for (const double value : values) {
        as_depths += misfit(value);
        as_elevations += misfit(water_level - value);
    }
    // Areas reach a little beyond the soundings, so a survey that straddles datum fits both ways. Elevations must
    // therefore fit far better: twice as well, and by half the survey's range on top.
    if (as_depths <= 2 * as_elevations + surveyed.span() / 2)
        return false;
    for (Contour& contour : chart.contours)
        contour.level = water_level - contour.level;
    for (DepthArea& area : chart.areas)
        area = {water_level - area.greatest, water_level - area.least, std::move(area.polygon)};
    // Beside such lines the figures may still be depths.
    double gain = 0;
    for (const PrintedSounding& figure : chart.soundings)
        gain += misfit(figure.depth) - misfit(water_level - figure.depth);
    if (gain > 0)
        for (PrintedSounding& figure : chart.soundings)
            figure.depth = water_level - figure.depth;
    return true;
}

} // namespace leadline
