#include "core/chart/printed_depth.h"

#include "core/chart/levels.h"

namespace leadline {

double printed_depth(double depth, std::span<const double> levels, DepthUnit /*units*/)
{
    // A figure such as 4.3 may be stored a hair below itself.
    constexpr double hair = 1e-9;
    // The charting custom: decimetres down to 21 m, half metres down to 31 m, then metres.
    double steps_per_metre = 1;
    if (depth < 21 - hair)
        steps_per_metre = 10;
    else if (depth < 31 - hair)
        steps_per_metre = 2;
    // Between close levels, such coarse steps would round most figures out of their own area.
    constexpr double fewest_steps_in_band = 3;
    if (levels.size() > 1 && steps_per_metre < 10) {
        const std::size_t deeper = std::clamp<std::size_t>(band_of(depth, levels), 1, levels.size() - 1);
        if ((levels[deeper] - levels[deeper - 1]) * steps_per_metre < fewest_steps_in_band)
            steps_per_metre = 10;
    }
    // Adding zero turns -0 into 0.
    return std::floor(depth * steps_per_metre + hair) / steps_per_metre + 0.0;
}

Figures::Figures(double printed, DepthUnit /*units*/) : dries(printed < 0)
{
    const long long tenths = std::llround(std::abs(printed) * 10);
    metres = std::to_string(tenths / 10);
    if (tenths % 10 != 0)
        decimetres = std::to_string(tenths % 10);
}

} // namespace leadline
