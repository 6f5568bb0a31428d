#include "core/measure/difference.h"

#include "core/base/round_number.h"
#include "core/measure/surface_raster.h"
#include "core/measure/uncertainty.h"
#include "leadline/errors.h"

namespace leadline {

Difference measure_difference(const Measured& first, const Measured& second, const Grid& grid)
{
    Difference result{sample_surface(*second.mesh, grid)};
    std::vector<float>& change = result.change.values;
    std::ranges::transform(change, sample_surface(*first.mesh, grid).values, change.begin(), std::minus{});
    double squares = 0;
    for (const double value : change) {
        if (std::isnan(value))
            continue;
        result.range.add(value);
        const double step = value - result.mean;
        result.mean += step / double(++result.cells);
        squares += step * (value - result.mean);
    }
    if (result.cells == 0)
        throw UsageError("The two surveys do not overlap. Check that they are in the same place, and --crs.");
    result.deviation = std::sqrt(squares / double(result.cells));

    // A few spikes must not squeeze the rest into one bin, so the outermost bins take all that lies beyond.
    constexpr double shown_deviations = 4;
    constexpr double fewest_bins = 40;      // rounding the width down gives more
    constexpr double narrowest_bin = 0.001; // metres
    const Range shown{std::max(result.range.min, result.mean - shown_deviations * result.deviation),
                      std::min(result.range.max, result.mean + shown_deviations * result.deviation)};
    const double width = round_number_below(std::max(shown.span() / fewest_bins, narrowest_bin));
    const double start = std::floor(shown.min / width);
    for (int bin = 0; (start + bin) * width <= shown.max || bin == 0; ++bin)
        result.histogram.push_back({(start + bin + 0.5) * width, 0});
    for (const double value : change)
        if (!std::isnan(value))
            ++result
                  .histogram[static_cast<std::size_t>(
                      std::clamp(value / width - start, 0.0, double(result.histogram.size() - 1)))]
                  .y;

    if (first.sigmas.empty() && second.sigmas.empty())
        return result;
    std::vector<float> variance(change.size());
    for (const Measured* measured : {&first, &second})
        if (!measured->sigmas.empty())
            std::ranges::transform(variance, sample_values(*measured->mesh, measured->sigmas, grid).values,
                                   variance.begin(), [](float sum, float sigma) { return sum + sigma * sigma; });
    result.significant = change;
    double beyond = 0;
    for (std::size_t i = 0; i < change.size(); ++i) {
        if (std::abs(change[i]) > at_95_percent * std::sqrt(variance[i]))
            ++beyond;
        else
            result.significant[i] *= 0; // NaN stays NaN
    }
    result.significant_share = beyond / double(result.cells);
    return result;
}

} // namespace leadline
