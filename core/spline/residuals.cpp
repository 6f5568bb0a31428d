#include "core/spline/residuals.h"

#include "core/base/assertion.h"
#include "core/platform/parallel.h"

#include <numeric>

namespace leadline {

namespace {

/// For each B-spline and each sounding under it, calls `propose(sum, share, change, sample)`: `share` is the B-spline's
/// value there, and `change` what its coefficient would gain if only that sounding were to be met. The sums are then
/// merged.
template <class Sum, class Propose, class Merge>
std::vector<Sum> gather_proposals(const Spline& spline, const Residuals& residuals, const Propose& propose,
                                  const Merge& merge)
{
    std::vector<Sum> by_term(spline.terms().size());
    parallel_blocks(spline.elements().size(), 64, [&](std::size_t begin, std::size_t end) {
        std::vector<double> shares;
        for (std::size_t e = begin; e < end; ++e) {
            const auto terms = spline.terms_of(spline.elements()[e]);
            shares.resize(terms.size());
            for (const Residuals::Sample& sample : residuals.in(e)) {
                double squares = 0;
                for (std::size_t k = 0; k < terms.size(); ++k) {
                    shares[k] = terms[k].at(sample.local);
                    squares += shares[k] * shares[k];
                }
                const double scaled = sample.residual / squares;
                for (std::size_t k = 0; k < terms.size(); ++k)
                    propose(by_term[spline.elements()[e].first + k], shares[k], shares[k] * scaled, sample);
            }
        }
    });
    std::vector<Sum> by_function(spline.functions().size());
    for (std::size_t i = 0; i < by_term.size(); ++i)
        merge(by_function[spline.terms()[i].function], by_term[i]);
    return by_function;
}

} // namespace

Residuals::Residuals(const Spline& spline, const Soundings& soundings)
    : samples(soundings.size()), starts(spline.elements().size() + 2)
{
    LEADLINE_ASSERT(soundings.weight.empty() || soundings.weight.size() == soundings.size());
    // A counting sort. The counts go in two places on, so that dealing the samples out leaves each start where it
    // belongs.
    std::vector<Index> element(soundings.size());
    parallel_for(element.size(), [&](std::size_t i) {
        element[i] = spline.element_at(spline.lattice().to_cells(soundings.position[i]));
    });
    for (const Index e : element)
        ++starts[e + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    const double mean_weight =
        std::accumulate(soundings.weight.begin(), soundings.weight.end(), 0.0) / double(soundings.size());
    for (std::size_t i = 0; i < element.size(); ++i)
        samples[starts[element[i] + 1]++] = {
            spline.elements()[element[i]].local(spline.lattice().to_cells(soundings.position[i])), soundings.depth[i],
            mean_weight > 0 ? soundings.weight[i] / mean_weight : 1, 0};
    update(spline);
}

void Residuals::update(const Spline& spline)
{
    parallel_blocks(spline.elements().size(), 64, [&](std::size_t begin, std::size_t end) {
        for (std::size_t e = begin; e < end; ++e) {
            // The element's B-splines are first summed into one polynomial, so that a sounding costs nine terms.
            std::array<Quadratic, 3> sum{};
            for (const auto& [f, x, y] : spline.terms_of(spline.elements()[e]))
                for (std::size_t i = 0; i < 9; ++i)
                    sum[i / 3][i % 3] += spline.functions()[f].coefficient * y[i / 3] * x[i % 3];
            for (std::size_t i = starts[e]; i < starts[e + 1]; ++i) {
                const auto [u, v] = samples[i].local;
                const auto row = [&, at = u](std::size_t k) { return sum[k][0] + at * (sum[k][1] + at * sum[k][2]); };
                samples[i].residual = samples[i].depth - (row(0) + v * (row(1) + v * row(2)));
            }
        }
    });
}

void approximate_locally(Spline& spline, Residuals& residuals)
{
    // Each coefficient takes the mean of what its soundings propose, those that it bears on most counting most.
    struct Mean {
        double sum = 0;
        double weight = 0;
    };
    const auto means = gather_proposals<Mean>(
        spline, residuals,
        [](Mean& mean, double share, double change, const Residuals::Sample& sample) {
            mean = {mean.sum + sample.weight * share * share * change, mean.weight + sample.weight * share * share};
        },
        [](Mean& mean, const Mean& other) {
            mean = {mean.sum + other.sum, mean.weight + other.weight};
        });
    for (std::size_t f = 0; f < means.size(); ++f)
        if (means[f].weight > 0)
            spline.add_to_coefficient(f, means[f].sum / means[f].weight);
    residuals.update(spline);
}

void lift_over(Spline& spline, Residuals& residuals)
{
    // A sounding's own proposals would just reach it, and each coefficient takes the largest lift that is proposed.
    const auto lifts = gather_proposals<double>(
        spline, residuals,
        [](double& least, double /*share*/, double change, const Residuals::Sample& /*sample*/) {
            least = std::min(least, change);
        },
        [](double& least, double other) { least = std::min(least, other); });
    for (std::size_t f = 0; f < lifts.size(); ++f)
        spline.add_to_coefficient(f, lifts[f]);
    residuals.update(spline);
}

} // namespace leadline
