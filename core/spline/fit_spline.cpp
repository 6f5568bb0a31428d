#include "core/spline/fit_spline.h"

#include "core/base/round_number.h"
#include "core/spline/residuals.h"
#include "core/survey/s44.h"

namespace leadline {

namespace {

/// Coefficients. Least squares fits better, but its time grows faster than their number.
constexpr std::size_t most_for_least_squares = 20'000;
/// One pass of multilevel approximation takes up only part of the residuals.
constexpr int local_passes = 4;
/// Each halves some elements, so the last can be 1/8192 of a cell: 8 mm, in a survey of a kilometre.
constexpr int most_iterations = 14;
/// Left to itself, the fit does not chase the noise in elements that hold fewer soundings than this.
constexpr std::size_t fewest_to_refine = 5;

/// In each element with soundings outside the tolerance, the B-spline that bears most on the worst one is split.
std::vector<KnotLine> lines_to_insert(const Spline& spline, const Residuals& residuals, double tolerance,
                                      std::size_t fewest_soundings)
{
    std::vector<KnotLine> lines;
    for (std::size_t e = 0; e < spline.elements().size(); ++e) {
        const auto samples = residuals.in(e);
        if (samples.size() < fewest_soundings)
            continue;
        const auto worst =
            std::ranges::max(samples, {}, [](const Residuals::Sample& sample) { return std::abs(sample.residual); });
        if (std::abs(worst.residual) <= tolerance)
            continue;
        const Spline::Element& element = spline.elements()[e];
        const Spline::Term bearer = std::ranges::max(spline.terms_of(element), {},
                                                     [&](const Spline::Term& term) { return term.at(worst.local); });
        std::ranges::copy(
            halving_lines(spline.functions()[bearer.function], std::max(element.box.width(), element.box.height())),
            std::back_inserter(lines));
    }
    return lines;
}

} // namespace

void Distances::add(double residual, double tolerance)
{
    ++soundings;
    if (std::abs(residual) > tolerance)
        ++outside;
    constexpr double rounding = 1e-9; // metres
    if (residual < -rounding)
        ++unsafe;
    sum += std::abs(residual);
    largest = std::max(largest, std::abs(residual));
}

void Distances::add(const Distances& other)
{
    *this = {coefficients + other.coefficients,
             soundings + other.soundings,
             outside + other.outside,
             unsafe + other.unsafe,
             sum + other.sum,
             std::max(largest, other.largest)};
}

double default_tolerance(const Range& depth)
{
    return round_number_below(allowed_uncertainty(Order::one, (depth.min + depth.max) / 2));
}

Spline coarse_spline(const Box& extent)
{
    constexpr double cells_across = 15.999; // just short of 16, so that the far edge lies within the last cell
    constexpr double least_extent = 0.001;  // metres
    const double cell = std::max({extent.width(), extent.height(), least_extent}) / cells_across;
    return {
        {extent.min, cell}, {{}, {std::floor(extent.width() / cell) + 1, std::floor(extent.height() / cell) + 1}}, 0.0};
}

void fit_spline(Spline& spline, const Soundings& soundings, const SplineOptions& options, Progress& progress)
{
    const int iterations = options.iterations > 0 ? options.iterations : most_iterations;
    const auto announce = [&](const Residuals& residuals) {
        Distances distances{spline.functions().size()};
        for (const Residuals::Sample& sample : residuals.samples)
            distances.add(sample.residual, options.tolerance);
        if (options.observe)
            options.observe(spline, distances);
    };
    for (int iteration = 1;; ++iteration) {
        // How many iterations it takes is not known beforehand, so each gets a fifth of what is left of the bar.
        progress.report("Fitting", 1 - std::pow(0.8, iteration - 1));
        Residuals residuals(spline, soundings);
        if (iteration == 1 || spline.functions().size() <= most_for_least_squares)
            fit_least_squares(spline, residuals, options.stiffness);
        else
            for (int pass = 0; pass < local_passes; ++pass)
                approximate_locally(spline, residuals);
        announce(residuals);

        std::vector<KnotLine> lines;
        if (iteration < iterations)
            lines =
                lines_to_insert(spline, residuals, options.tolerance, options.iterations > 0 ? 1 : fewest_to_refine);
        if (!lines.empty()) {
            spline.refine(std::move(lines));
            continue;
        }
        if (options.safe) {
            lift_over(spline, residuals);
            announce(residuals);
        }
        return;
    }
}

} // namespace leadline
