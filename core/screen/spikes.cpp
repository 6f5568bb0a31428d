#include "core/screen/spikes.h"

#include "core/clean/needle_offset.h"
#include "core/platform/parallel.h"
#include "core/screen/bins.h"

// Testing every sounding for a needle would cost as much as the chart. A spike is large, so a mean of the depths nearby
// clears nearly all soundings, and only the rest are tested.

namespace leadline {
namespace {

/// In metres. Every real bed has smaller needles, and a doubt that every survey raises is not read.
double least_spike(double bed)
{
    return std::max(1.0, 0.2 * std::abs(bed));
}

bool differs_from_mean(double depth, double mean)
{
    return std::abs(depth - mean) > least_spike(std::min(std::abs(depth), std::abs(mean))) / 2;
}

double spike_offset(const Source& source, Index i, std::span<const Nearby> around, double metres_per_step)
{
    const double offset = needle_offset(around, source.coherence.empty() ? no_value : source.coherence[i], 1);
    // Between soundings that lie far apart, the bed itself may rise and fall that much.
    constexpr double least_slope = 0.2;
    const bool is_spike = offset != 0 && std::abs(offset) >= least_spike(source.depth[i] - offset) &&
                          std::abs(offset) > least_slope * metres_per_step * length(around[most_companions].offset);
    return is_spike ? offset : 0;
}

using Spikes = std::vector<std::pair<Index, double>>;

/// `offset_of(i, around)` gives 0 for what is no spike, and may use `around` as it likes.
template <class OffsetOf>
Spikes gather_spikes(std::size_t count, const OffsetOf& offset_of)
{
    constexpr std::size_t block = 8192;
    std::vector<Spikes> found(count / block + 1);
    parallel_blocks(count, block, [&](std::size_t begin, std::size_t end) {
        std::vector<Nearby> around;
        for (std::size_t i = begin; i < end; ++i)
            if (const auto spike = offset_of(i, around); spike.second != 0)
                found[begin / block].push_back(spike);
    });
    Spikes all;
    for (const Spikes& some : found)
        all.insert(all.end(), some.begin(), some.end());
    std::ranges::sort(all);
    return all;
}

Spikes spikes_in_raster(const Source& source)
{
    const Grid& grid = source.grid.value();
    const double cell_size = grid.cell_diagonal() / std::sqrt(2.0);
    return gather_spikes(source.depth.size(), [&](std::size_t cell, std::vector<Nearby>& around) {
        const double depth = source.depth[cell];
        const auto stands_out = [&](std::size_t other) {
            return other < source.depth.size() && differs_from_mean(depth, source.depth[other]);
        };
        if (std::isnan(depth) || !(stands_out(cell - 1) || stands_out(cell + 1) || stands_out(cell - grid.columns) ||
                                   stands_out(cell + grid.columns)))
            return std::pair(Index(cell), 0.0);
        gather_window(source, cell, around);
        return std::pair(Index(cell), spike_offset(source, Index(cell), around, cell_size));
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
    return gather_spikes(neighbours.soundings().size(), [&](std::size_t at, std::vector<Nearby>& around) {
        const Index i = neighbours.soundings()[at];
        if (!candidate[i])
            return std::pair(i, 0.0);
        neighbours.gather(i, most_companions + 1, around);
        if (std::ranges::none_of(around, [&](const Nearby& n) {
                return differs_from_mean(source.depth[i], source.depth[i] + n.deeper);
            }))
            return std::pair(i, 0.0);
        neighbours.gather(i, wide_count, around);
        return std::pair(i, spike_offset(source, i, around, 1));
    });
}

} // namespace

std::vector<std::pair<Index, double>> find_spikes(const Source& source, const Box& body)
{
    if (source.depth.empty())
        return {};
    return source.grid ? spikes_in_raster(source) : spikes_among_points(source, body);
}

} // namespace leadline
