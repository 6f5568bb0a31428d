#include "core/spline/fit_spline.h"

#include "core/base/round_number.h"
#include "core/spline/residuals.h"
#include "core/survey/s44.h"

namespace leadline {

namespace {

constexpr std::size_t most_for_least_squares = 20'000;
constexpr int local_passes = 4;
constexpr int most_iterations = 14;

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
    outside += std::abs(residual) > tolerance ? 1U : 0U;
    unsafe += residual < -1e-9 ? 1U : 0U;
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
    const double cell = std::max({extent.width(), extent.height(), 0.001}) / 15.999;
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
        progress.report("Fitting", 1 - std::pow(0.8, iteration - 1));
        Residuals residuals(spline, soundings);
        if (iteration == 1 || spline.functions().size() <= most_for_least_squares)
            fit_least_squares(spline, residuals, options.stiffness);
        else
            for (int pass = 0; pass < local_passes; ++pass)
                approximate_locally(spline, residuals);
        announce(residuals);

        // Left to itself, it does not chase the noise in elements that hold only a few soundings.
        std::vector<KnotLine> lines = iteration < iterations ? lines_to_insert(spline, residuals, options.tolerance,
                                                                               options.iterations > 0 ? 1 : 5)
                                                             : std::vector<KnotLine>{};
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
