#include "core/chart/levels.h"

#include "core/base/assertion.h"
#include "core/base/round_number.h"
#include "core/platform/parallel.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

/// In metres. It is finer than a sounder measures, and still far above `level_offset`.
constexpr double finest_interval = 1e-3;

/// A surface that only touches zero, as at a shoreline, has no drying area to outline.
bool worth_drawing(double level, const Range& depth)
{
    return level >= depth.min && level < depth.max && !(level == 0 && depth.min == 0);
}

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

std::vector<double> default_levels(const Range& depth)
{
    // The IHO series, then its supplementary levels, then a round interval: each where the one before shows too little.
    constexpr std::size_t enough_standard = 5;
    constexpr std::size_t enough_with_supplementary = 3;
    constexpr double least_intervals = 4;
    constexpr double finest_default = 0.01;
    std::vector<double> levels;
    const auto add = [&](std::initializer_list<double> series) {
        std::ranges::copy_if(series, std::back_inserter(levels), [&](double l) { return worth_drawing(l, depth); });
    };
    add({0, 2, 5, 10, 20, 30, 50, 100, 200, 300, 400, 500});
    add({1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000, 9000, 10000});
    if (levels.size() < enough_standard)
        add({3, 8, 15, 25, 40, 75});
    if (levels.size() < enough_with_supplementary)
        return multiples(round_number_below(std::max(depth.span() / least_intervals, finest_default)), depth);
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

std::vector<double> choose_levels(const LevelChoice& choice, const Range& depth)
{
    if (choice.levels.empty() && choice.interval != 0)
        return multiples(choice.interval, depth);
    if (choice.levels.empty())
        return default_levels(depth);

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
