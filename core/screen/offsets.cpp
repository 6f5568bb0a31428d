#include "core/screen/offsets.h"

#include "core/base/median.h"
#include "core/base/scramble.h"
#include "core/screen/bins.h"
#include "core/spline/deconflict.h"
#include "core/survey/main_body.h"

namespace leadline {
namespace {

/// Whole patches in which sources meet, since thinning them would leave no close pairs.
Survey where_sources_meet(const Survey& survey, const SurveySummary& summary, double most_compared)
{
    Line spread;
    for (const Source& source : survey.sources)
        source.for_each([&, every = summary.soundings / 4000 + 1](std::size_t i) {
            if (i % every == 0)
                spread.push_back(source.position(i));
        });
    constexpr double soundings_in_patch = 40;
    const Bins bins(main_body_of(spread), double(summary.soundings) / soundings_in_patch + 1);
    struct Patch {
        Index soundings = 0;
        Index last_source = no_index;
        bool shared = false;
    };
    std::vector<Patch> patches(bins.size());
    for (Index s = 0; s < survey.sources.size(); ++s) {
        survey.sources[s].for_each([&](std::size_t i) {
            Patch& patch = patches[bins.of(survey.sources[s].position(i))];
            patch = {patch.soundings + 1, s, patch.shared || (patch.soundings > 0 && patch.last_source != s)};
        });
    }
    // Where a boat lay still, one patch could take up the whole sample.
    constexpr double most_in_patch = 3 * soundings_in_patch;
    double in_shared = 0;
    for (const Patch& patch : patches)
        in_shared += patch.shared ? std::min<double>(patch.soundings, most_in_patch) : 0;
    const auto drawn = [](std::size_t number, double share) {
        return double(scrambled(number) >> 32U) < share * 0x1p32;
    };
    for (std::size_t bin = 0; bin < patches.size(); ++bin)
        patches[bin].shared = patches[bin].shared && drawn(bin, most_compared / in_shared);

    Survey sample;
    for (const Source& source : survey.sources) {
        Source& part = sample.sources.emplace_back();
        source.for_each([&](std::size_t i) {
            if (const Patch& patch = patches[bins.of(source.position(i))];
                patch.shared && drawn(i, most_in_patch / patch.soundings)) {
                part.positions.push_back(source.position(i));
                part.depth.push_back(source.depth[i]);
            }
        });
    }
    return sample;
}

std::vector<double> offsets_in_sample(const Survey& survey, const SurveySummary& summary, double most_compared)
{
    std::vector<double> offsets(survey.sources.size());
    Survey sample =
        double(summary.soundings) > most_compared ? where_sources_meet(survey, summary, most_compared) : survey;
    if (const Box extent = summarise(sample).extent; !(extent.width() > 0 && extent.height() > 0))
        return offsets;
    // The rough spline bends to meet a large offset and hides some of it, the more so where files only adjoin. Further
    // rounds find the rest.
    constexpr int most_rounds = 30;
    constexpr double worth_a_round = 0.15;
    constexpr double beyond_noise = 0.05;
    for (int round = 0; round < most_rounds; ++round) {
        // Each is corrected in turn, or a file that is far off would hide the offsets of those after it.
        // Only the offsets are wanted, and the surroundings would cost time.
        const std::vector<double> rest =
            deconflict(sample, {.correct_offsets = true, .surroundings = false}).corrections();
        double largest = 0;
        for (std::size_t s = 0; s < offsets.size(); ++s) {
            if (round > 0 && std::abs(rest[s]) < beyond_noise)
                continue;
            largest = std::max(largest, std::abs(rest[s]));
            offsets[s] += rest[s];
            for (double& depth : sample.sources[s].depth)
                depth += rest[s];
        }
        if (largest < (round == 0 ? worth_a_round : beyond_noise))
            break;
    }
    for (std::size_t s = 0; s < offsets.size(); ++s) {
        std::vector<double> depths;
        sample.sources[s].for_each([&](std::size_t i) { depths.push_back(std::abs(sample.sources[s].depth[i])); });
        // S-44 allows its strictest order about as much.
        if (depths.empty() || std::abs(offsets[s]) < std::hypot(0.15, 0.01 * median(depths)))
            offsets[s] = 0;
    }
    return offsets;
}

} // namespace

std::vector<double> find_offsets(const Survey& survey)
{
    if (survey.sources.size() < 2)
        return std::vector<double>(survey.sources.size());
    // A small sample clears files that agree. A figure that the user is to apply is worth a larger one.
    constexpr double quick = 6000;
    constexpr double sure = 60'000;
    const SurveySummary summary = summarise(survey);
    std::vector<double> offsets = offsets_in_sample(survey, summary, quick);
    if (double(summary.soundings) > quick && std::ranges::any_of(offsets, [](double metres) { return metres != 0; }))
        offsets = offsets_in_sample(survey, summary, sure);
    return offsets;
}

} // namespace leadline
