#include "core/chart/printed_depth.h"

#include "core/chart/depth_units.h"
#include "core/chart/levels.h"

namespace leadline {
namespace {

/// A figure such as 4.3 may be stored a hair below itself.
constexpr double hair = 1e-9;

/// Between close levels, coarse steps would round most figures out of their own area. `step` is in metres.
bool is_too_coarse(double step, double depth, std::span<const double> levels)
{
    constexpr double fewest_steps_in_band = 3;
    if (levels.size() < 2)
        return false;
    const std::size_t deeper = std::clamp<std::size_t>(band_of(depth, levels), 1, levels.size() - 1);
    return (levels[deeper] - levels[deeper - 1]) / step < fewest_steps_in_band - hair;
}

double printed_metres(double depth, std::span<const double> levels)
{
    // The charting custom: decimetres down to 21 m, half metres down to 31 m, then metres.
    double steps_per_metre = depth < 31 - hair ? 2 : 1;
    if (depth < 21 - hair || is_too_coarse(1 / steps_per_metre, depth, levels))
        steps_per_metre = 10;
    // Adding zero turns -0 into 0.
    return std::floor(depth * steps_per_metre + hair) / steps_per_metre + 0.0;
}

} // namespace

double printed_depth(double depth, std::span<const double> levels, DepthUnit units)
{
    if (units == DepthUnit::metres)
        return printed_metres(depth, levels);
    double feet = std::floor((depth + hair) / metres_in(DepthUnit::feet));
    // The custom of charts in fathoms: with feet down to 11 fathoms, then without.
    constexpr double whole_fathoms_from = 11 * feet_in_a_fathom;
    if (units == DepthUnit::fathoms && feet >= whole_fathoms_from && !is_too_coarse(metres_in(units), depth, levels))
        feet -= std::fmod(feet, feet_in_a_fathom);
    return to_metres(feet, DepthUnit::feet);
}

Figures::Figures(double printed, DepthUnit units) : dries(printed < 0)
{
    const long long parts_in_unit = std::array{10, 1, feet_in_a_fathom}.at(static_cast<std::size_t>(units));
    const long long parts = std::llround(std::abs(printed) / metres_in(units) * double(parts_in_unit));
    metres = std::to_string(parts / parts_in_unit);
    if (parts % parts_in_unit != 0)
        decimetres = std::to_string(parts % parts_in_unit);
}

} // namespace leadline
