#include "core/chart/levels.h"

#include "core/base/assertion.h"
#include "core/base/round_number.h"
#include "core/chart/level_series.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// In metres. It is finer than a sounder measures, and still far above `level_offset`.
constexpr double finest_interval = 1e-3;

std::vector<double> multiples(double interval, const Range& depth)
{
    if (!(interval >= finest_interval) || !std::isfinite(interval))
        throw UsageError(fmt::format("The contour interval must be at least {} m.", finest_interval));
    if (depth.span() / interval > max_levels)
        throw UsageError(fmt::format("An interval of {} m gives more than {} levels between {:.2f} and {:.2f} m. "
                                     "Choose a larger one.",
                                     interval, max_levels, depth.min, depth.max));
    std::vector<double> levels;
    for (auto i = std::llround(depth.min / interval) - 1; double(i - 1) * interval < depth.max; ++i) {
        const double level = std::round(double(i) * interval * 1e9) / 1e9; // 0.3, not 0.30000000000000004
        if (worth_drawing(level, depth))
            levels.push_back(level);
    }
    return levels;
}

std::vector<double> default_levels(const Range& depth, DepthUnit units)
{
    // The IHO series, then its supplementary levels, then a round interval: each where the one before shows too little.
    constexpr std::size_t enough_standard = 5;
    constexpr std::size_t enough_with_supplementary = 3;
    constexpr double least_intervals = 4;
    constexpr double finest_default = 0.01;
    std::vector<double> levels;
    const auto add = [&](Series series) {
        std::ranges::copy(series_within(series, depth, units), std::back_inserter(levels));
    };
    add(Series::principal);
    add(Series::secondary);
    if (levels.size() < enough_standard)
        add(Series::supplementary);
    if (levels.size() < enough_with_supplementary) {
        const double widest = depth.span() / least_intervals;
        if (units == DepthUnit::metres)
            return multiples(round_number_below(std::max(widest, finest_default)), depth);
        const std::vector<double> intervals = round_intervals(units);
        return multiples(
            *std::find_if(intervals.begin(), intervals.end() - 1, [&](double one) { return one <= widest; }), depth);
    }
    std::ranges::sort(levels);
    return levels;
}

} // namespace

std::vector<Band> bands_of(std::span<const double> depths, std::span<const double> levels)
{
    LEADLINE_ASSERT(std::ranges::is_sorted(levels));
    std::vector<Band> bands(depths.size());
    parallel_for(depths.size(), [&](std::size_t i) { bands[i] = band_of(depths[i], levels); });
    return bands;
}

std::vector<double> choose_levels(const LevelChoice& choice, const Range& depth, DepthUnit units)
{
    if (choice.levels.empty() && choice.interval != 0)
        return multiples(choice.interval, depth);
    if (choice.levels.empty())
        return default_levels(depth, units);

    std::vector<double> levels = choice.levels;
    if (!std::ranges::all_of(levels, [](double level) { return std::isfinite(level); }))
        throw UsageError("Every contour level must be a finite number.");
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    if (levels.size() > max_levels)
        throw UsageError(fmt::format("There are {} contour levels; the limit is {}.", levels.size(), max_levels));
    for (std::size_t i = 1; i < levels.size(); ++i)
        if (levels[i] - levels[i - 1] < 0.99 * finest_interval) // with room for rounding
            throw UsageError(fmt::format("The levels {} and {} are less than {} m apart.", levels[i - 1], levels[i],
                                         finest_interval));
    return levels;
}

} // namespace leadline
