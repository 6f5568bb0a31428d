#include "core/screen/spikes.h"

#include "core/base/median.h"
#include "core/clean/features.h"
#include "core/platform/parallel.h"
#include "core/screen/bins.h"

// Testing every sounding for a needle would cost as much as the chart. A spike is large, so a mean of the depths nearby
// clears nearly all soundings, and only the rest are tested.

namespace leadline {
namespace {

/// In metres.
double least_spike(double bed)
{
    return std::max(1.0, 0.15 * std::abs(bed));
}

/// Nearly every real survey has weed and fish a few metres off the bed, and a doubt that all raise is not read. Gross
/// is an echo from near the surface, a second echo at twice the depth, or one that is metres off however deep it is.
bool is_gross(double offset, double bed)
{
    return std::abs(offset) >= 5 ||
           (std::abs(offset) >= 1.5 && (offset > 0.9 * std::abs(bed) || -offset > 0.75 * std::abs(bed)));
}

bool differs_from_mean(double depth, double mean)
{
    return std::abs(depth - mean) > least_spike(std::min(std::abs(depth), std::abs(mean))) / 2;
}

/// What the tests of some soundings have found.
struct Tested {
    std::vector<Spike> spikes;
    std::vector<double> steps; ///< how far the others lie from their neighbours

    void test(const Source& source, Index i, std::span<const Nearby> around, double metres_per_step)
    {
        const double offset = needle_offset(around, source.coherence.empty() ? no_value : source.coherence[i], 1);
        const double bed = source.depth[i] - offset;
        // Between soundings that lie far apart, the bed itself may rise and fall that much.
        constexpr double least_slope = 0.1;
        if (offset != 0 && std::abs(offset) >= least_spike(bed) &&
            std::abs(offset) > least_slope * metres_per_step * length(around[most_companions].offset) &&
            !belongs_to_feature(around, offset, metres_per_step)) {
            spikes.push_back({i, offset, is_gross(offset, bed)});
        } else if (constexpr std::size_t close = 8; around.size() >= close) {
            std::array<double, close> deeper{};
            std::ranges::transform(around.first(close), deeper.begin(), &Nearby::deeper);
            steps.push_back(std::abs(median(deeper)));
        }
    }
};

using Spikes = std::vector<Spike>;

/// `try_one(i, around, tested)` may use `around` as it likes.
template <class TryOne>
Spikes gather_spikes(std::size_t count, const TryOne& try_one)
{
    constexpr std::size_t block = 8192;
    std::vector<Tested> parts(count / block + 1);
    parallel_blocks(count, block, [&](std::size_t begin, std::size_t end) {
        std::vector<Nearby> around;
        for (std::size_t i = begin; i < end; ++i)
            try_one(i, around, parts[begin / block]);
    });
    Tested all;
    for (const Tested& part : parts) {
        all.spikes.insert(all.spikes.end(), part.spikes.begin(), part.spikes.end());
        all.steps.insert(all.steps.end(), part.steps.begin(), part.steps.end());
    }
    // Among cliffs, reefs or trees, a needle no larger than their steps is nothing special.
    constexpr std::size_t too_many_for_chance = 10;
    std::ranges::sort(all.steps, std::greater{});
    const double roughness = all.steps.size() < too_many_for_chance ? 0 : all.steps[too_many_for_chance - 1];
    for (Spike& spike : all.spikes)
        spike.gross = spike.gross && std::abs(spike.offset) > 2 * roughness;
    std::ranges::sort(all.spikes, {}, &Spike::sounding);
    return all.spikes;
}

Spikes spikes_in_raster(const Source& source)
{
    const Grid& grid = source.grid.value();
    const double cell_size = grid.cell_diagonal() / std::sqrt(2.0);
    return gather_spikes(source.depth.size(), [&](std::size_t cell, std::vector<Nearby>& around, Tested& tested) {
        const double depth = source.depth[cell];
        const auto stands_out = [&](std::size_t other) {
            return other < source.depth.size() && differs_from_mean(depth, source.depth[other]);
        };
        if (std::isnan(depth) || !(stands_out(cell - 1) || stands_out(cell + 1) || stands_out(cell - grid.columns) ||
                                   stands_out(cell + grid.columns)))
            return;
        gather_window(source, cell, around);
        tested.test(source, Index(cell), around, cell_size);
    });
}

Spikes spikes_among_points(const Source& source, const Box& body)
{
    constexpr double soundings_in_bin = 12;
    const std::size_t count = source.depth.size();
    const Bins bins(body, std::max(1.0, double(count) / soundings_in_bin));
    std::vector<Index> bin_of(count);
    parallel_for(count, [&](std::size_t i) { bin_of[i] = bins.of(source.positions[i]); });
    struct Sum {
        double depth = 0;
        double count = 0;
    };
    std::vector<Sum> sums(bins.size());
    for (std::size_t i = 0; i < count; ++i) {
        sums[bin_of[i]].depth += source.depth[i];
        ++sums[bin_of[i]].count;
    }

    std::vector<bool> candidate(count);
    std::vector<bool> searched(bins.size());
    for (std::size_t i = 0; i < count; ++i) {
        const Sum& sum = sums[bin_of[i]];
        if (sum.count < 3 || differs_from_mean(source.depth[i], sum.depth / sum.count)) {
            candidate[i] = true;
            bins.around(bin_of[i], [&](Index bin) { searched[bin] = true; });
        }
    }
    std::vector<Index> pool;
    for (Index i = 0; i < count; ++i)
        if (searched[bin_of[i]])
            pool.push_back(i);
    if (pool.empty())
        return {};
    const ScatteredNeighbours neighbours(source, pool);
    return gather_spikes(neighbours.soundings().size(),
                         [&](std::size_t at, std::vector<Nearby>& around, Tested& tested) {
                             const Index i = neighbours.soundings()[at];
                             if (!candidate[i])
                                 return;
                             neighbours.gather(i, most_companions + 1, around);
                             if (std::ranges::none_of(around, [&](const Nearby& n) {
                                     return differs_from_mean(source.depth[i], source.depth[i] + n.deeper);
                                 }))
                                 return;
                             neighbours.gather(i, wide_count, around);
                             tested.test(source, i, around, 1);
                         });
}

} // namespace

std::vector<Spike> find_spikes(const Source& source, const Box& body)
{
    if (source.depth.empty())
        return {};
    return source.grid ? spikes_in_raster(source) : spikes_among_points(source, body);
}

} // namespace leadline
