#include "core/chart/suited_levels.h"

#include "core/base/scramble.h"
#include "core/chart/depth_units.h"
#include "core/chart/level_series.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

/// The share of the soundings, at either end, that has no say in the interval.
constexpr double tail_share = 0.02;
/// Levels suit a survey if that many cross its bulk, and no band holds more than this share of it.
constexpr std::size_t fewest_in_bulk = 4;
constexpr double fullest_share = 0.45;
/// A lesser level of the series is drawn only through a band that holds more than this share.
constexpr double worth_dividing = 0.2;
/// More than this many in the bulk crowd a sheet.
constexpr std::size_t most_in_bulk = 11;

/// The depths of a survey, in rising order.
class Distribution {
public:
    explicit Distribution(std::vector<double> depths) : depths_(std::move(depths)) { std::ranges::sort(depths_); }

    double quantile(double share) const
    {
        return depths_[static_cast<std::size_t>(std::lround(share * double(depths_.size() - 1)))];
    }
    Range bulk() const { return {quantile(tail_share), quantile(1 - tail_share)}; }

    double share_shoaler(double level) const
    {
        return double(std::ranges::upper_bound(depths_, level + level_offset) - depths_.begin()) /
               double(depths_.size());
    }

    std::size_t count_in_bulk(std::span<const double> levels) const
    {
        return static_cast<std::size_t>(
            std::ranges::count_if(levels, [&](double level) { return level >= bulk().min && level < bulk().max; }));
    }

    double share_of_band_round(double depth, std::span<const double> levels) const
    {
        const Band band = band_of(depth, levels);
        return (band < levels.size() ? share_shoaler(levels[band]) : 1) -
               (band > 0 ? share_shoaler(levels[band - 1U]) : 0);
    }

    double share_of_fullest_band(std::span<const double> levels) const
    {
        double fullest = 0;
        double before = 0;
        for (const double level : levels) {
            fullest = std::max(fullest, share_shoaler(level) - before);
            before = share_shoaler(level);
        }
        return std::max(fullest, 1 - before);
    }

private:
    std::vector<double> depths_;
};

std::vector<double> joined(std::vector<double> levels, std::span<const double> more)
{
    levels.insert(levels.end(), more.begin(), more.end());
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    return levels;
}

/// Every multiple of an interval across the bulk, and the series for the shoals and holes beyond it.
std::vector<double> evenly_spaced(double interval, const Distribution& depths, const Range& depth,
                                  std::vector<double> series)
{
    // Drying ground is one band, as on any chart.
    Range even{std::max(depths.bulk().min - interval / 2, 0.0), depths.bulk().max + interval / 2};
    even = {std::max(even.min, depth.min), std::min(even.max, depth.max)};
    std::vector<double> levels = choose_levels({{}, interval}, even);
    if (levels.empty())
        return series;
    std::erase_if(series, [&](double level) {
        constexpr double nearly = 0.99;
        // Where an interval is wider than the series' own steps, as in the ocean, those still outline the shelf.
        const double room = std::min(nearly * interval, levels.front() / 2);
        return level != 0 && level > levels.front() - room + level_offset && level < levels.back() + nearly * interval;
    });
    return joined(std::move(levels), series);
}

/// A few thousand depths from all over a survey, as far as they are within a range.
std::vector<double> sample_of(const Survey& survey, const Range& depth)
{
    constexpr std::size_t sampled = 4096;
    std::size_t all = 0;
    for (const Source& source : survey.sources)
        all += source.depth.size();
    std::vector<double> sample;
    for (const Source& source : survey.sources) {
        const std::size_t size = source.depth.size();
        for (std::size_t i = 0; i < (all <= sampled ? size : size * sampled / all); ++i)
            if (const double one = source.depth[all <= sampled ? i : (scrambled(i) >> 16U) % size];
                one >= depth.min && one <= depth.max)
                sample.push_back(one);
    }
    return sample;
}

} // namespace

std::vector<double> suited_levels(std::vector<double> sample, const Range& depth, DepthUnit units)
{
    if (sample.empty())
        return choose_levels({}, depth, units);
    const Distribution depths(std::move(sample));
    const double median = depths.quantile(0.5);
    const auto within_range = [&](Series series) {
        std::vector<double> levels = series_within(series, depth, units);
        // On a chart of the ocean, the few soundings by the shore would only get a bundle of lines along it.
        constexpr double coastal_depth = 0.02; // of the median
        std::erase_if(levels, [&](double level) {
            return level > 0 && level < coastal_depth * median && depths.share_shoaler(level) < tail_share;
        });
        return levels;
    };
    const auto suits = [&](const std::vector<double>& levels) {
        return depths.count_in_bulk(levels) >= fewest_in_bulk && depths.share_of_fullest_band(levels) <= fullest_share;
    };
    const std::vector<double> principal = within_range(Series::principal);
    std::vector<double> best = principal;
    for (const Series lesser : {Series::secondary, Series::supplementary}) {
        const std::vector<double> before = best;
        for (const double level : within_range(lesser))
            if (depths.share_of_band_round(level, before) > worth_dividing)
                best = joined(std::move(best), std::array{level});
        // The deepest band has no line at its foot, so a full one would show the floor of a basin as featureless.
        if (suits(best) && (lesser == Series::supplementary || 1 - depths.share_shoaler(best.back()) <= worth_dividing))
            return best;
    }

    // Lines that are closer than a sounder can tell apart at that depth would only trace its noise.
    constexpr double least_share_of_depth = 0.0075; // the part of S-44's special order that grows with depth
    for (const double interval : round_intervals(units)) {
        if (interval < least_share_of_depth * median || depths.bulk().span() / interval > most_in_bulk + 1)
            break;
        std::vector<double> levels = evenly_spaced(interval, depths, depth, principal);
        if (suits(levels))
            return levels;
        if (depths.share_of_fullest_band(levels) < depths.share_of_fullest_band(best))
            best = std::move(levels);
    }
    return best;
}

double land_above(const ChartSettings& settings)
{
    return settings.high_water ? 0 - *settings.high_water : -infinity;
}

std::vector<double> chart_levels(const ChartSettings& settings, Range depth, const Survey& survey)
{
    constexpr double highest_ground = 9000;
    if (settings.high_water && !(*settings.high_water >= 0 && *settings.high_water <= highest_ground))
        throw UsageError(fmt::format("High water must be from 0 to {} m above the datum.", highest_ground));
    const double coast = land_above(settings);
    depth = {std::max(depth.min, coast), std::max(depth.max, coast)};
    std::vector<double> levels = choose_levels(settings.levels, depth, settings.units);
    if (settings.levels == LevelChoice{}) {
        constexpr double nearly_all = 0.95;
        constexpr double least_relief = 0.5; // metres: a flatter bed has nothing to show but noise
        std::vector<double> sample = sample_of(survey, depth);
        if (const Distribution depths(sample);
            !sample.empty() && depths.share_of_fullest_band(levels) > nearly_all &&
            depths.quantile(nearly_all) - depths.quantile(1 - nearly_all) > least_relief)
            levels = joined(std::move(levels), suited_levels(std::move(sample), depth, settings.units));
    }
    constexpr double beside_the_coast = 1e-3; // metres, as levels must be apart
    std::erase_if(levels, [&](double level) { return level < coast + beside_the_coast; });
    return levels;
}

} // namespace leadline
