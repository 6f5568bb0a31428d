#include "core/clean/needle_offset.h"

#include "core/base/assertion.h"
#include "core/base/median.h"
#include "core/geometry/hilbert.h"

namespace leadline {

// A sounding is a needle if it passes three tests. It lies far from the median of its close neighbours; that offset is
// large against the noise of a wider neighbourhood, once the slope is taken out; and few neighbours share it. Medians
// are used throughout, since needles come in clusters and would sway a mean.

namespace {

/// A normal distribution's standard deviation over its median absolute deviation.
constexpr double deviations_per_mad = 1.4826;

/// A needle stands out by this many times the noise. Fewer would find smaller needles, and list more rough bed; the
/// noise of so few neighbours is itself uncertain.
constexpr double needed_deviations = 7;
/// Wrong phase unwrapping is likeliest where coherence is low, so less is asked there. In between, it is interpolated.
constexpr double needed_at_low_coherence = 4.5;
constexpr double low_coherence = 0.6;
constexpr double coherence_ramp = 0.3;

/// The least-squares gradient through those neighbours whose residual is at most `limit`.
Point gradient_of(std::span<const Nearby> around, std::span<const double> residuals, double limit)
{
    Nearby mean{};
    double count = 0;
    for (std::size_t i = 0; i < around.size(); ++i) {
        if (std::abs(residuals[i]) <= limit) {
            mean = {mean.offset + around[i].offset, mean.deeper + around[i].deeper};
            ++count;
        }
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Point moment;
    for (std::size_t i = 0; i < around.size(); ++i) {
        if (std::abs(residuals[i]) > limit)
            continue;
        const Point d = around[i].offset - mean.offset * (1 / count);
        xx += d.x * d.x;
        xy += d.x * d.y;
        yy += d.y * d.y;
        moment = moment + d * (around[i].deeper - mean.deeper / count);
    }
    // Along a single track there is no telling the slope across it; the damping leaves that at zero.
    constexpr double damping_share = 1e-3; // too little to flatten a slope that the neighbours do show
    const double damping = damping_share * (xx + yy) + 1e-12;
    xx += damping;
    yy += damping;
    return Point{yy * moment.x - xy * moment.y, xx * moment.y - xy * moment.x} * (1 / (xx * yy - xy * xy));
}

} // namespace

LocalBed local_bed(std::span<const Nearby> around)
{
    LEADLINE_ASSERT(!around.empty() && around.size() <= wide_count);
    std::array<double, wide_count> residuals{};
    std::array<double, wide_count> scratch{};
    const std::span<double> values = std::span(scratch).first(around.size());
    // Noise is the scatter about the local slope, which other needles must not tilt.
    LocalBed bed;
    constexpr int rounds = 3; // level at first, then two fits without the outliers of the round before
    constexpr double outlier_deviations = 3;
    for (int round = 0; round < rounds; ++round) {
        if (round > 0)
            bed.gradient = gradient_of(around, residuals, outlier_deviations * bed.noise + 1e-9);
        for (std::size_t i = 0; i < around.size(); ++i)
            values[i] = around[i].deeper - dot(bed.gradient, around[i].offset);
        bed.deeper = median(values);
        for (std::size_t i = 0; i < around.size(); ++i)
            values[i] = std::abs(residuals[i] = bed.off_by(around[i]));
        bed.noise = deviations_per_mad * median(values);
    }
    return bed;
}

double needle_offset(std::span<const Nearby> around, double coherence, double least_offset)
{
    LEADLINE_ASSERT(around.size() <= wide_count);
    if (around.size() < close_count / 2)
        return 0;
    std::array<double, wide_count> scratch{};
    const auto median_of = [&](std::size_t count, const auto& value) {
        for (std::size_t i = 0; i < count; ++i)
            scratch[i] = value(i);
        return median(std::span(scratch).first(count));
    };
    const std::size_t close = std::min(close_count, around.size());
    // The mean of the two in the middle, so that a slope favours neither side.
    const auto middle = [&](const auto& value) {
        return (median_of(close, value) - median_of(close, [&](std::size_t i) { return -value(i); })) / 2;
    };
    const double offset = -middle([&](std::size_t i) { return around[i].deeper; });
    if (std::abs(offset) < least_offset)
        return 0;

    const LocalBed bed = local_bed(around);
    const auto level = [&](std::size_t i) { return around[i].deeper - dot(bed.gradient, around[i].offset); };
    // It must stand out to the same side with the slope taken out as with it.
    const double clear = std::min(std::abs(offset), -middle(level) * (offset < 0 ? -1 : 1));
    // On a step or a narrow ridge, several neighbours share the offset.
    const auto companions =
        std::count_if(around.begin(), around.begin() + static_cast<std::ptrdiff_t>(close),
                      [&](const Nearby& n) { return (n.deeper - dot(bed.gradient, n.offset)) / offset > -sharing; });
    double needed = needed_deviations;
    if (!std::isnan(coherence))
        needed = std::lerp(needed_at_low_coherence, needed_deviations,
                           std::clamp((coherence - low_coherence) / coherence_ramp, 0.0, 1.0));
    const bool stands_out = clear >= least_offset && clear > needed * bed.noise;
    const bool alone = companions <= most_companions && 2 * companions < std::ssize(around);
    return stands_out && alone ? offset : 0;
}

void gather_window(const Source& raster, std::size_t cell, std::vector<Nearby>& around, std::size_t count)
{
    // Ring by ring round the middle, and in each ring the nearest first.
    static const std::vector<std::array<int, 2>> steps = [] {
        constexpr int reach = 10;
        std::vector<std::array<int, 2>> all;
        for (int down = -reach; down <= reach; ++down)
            for (int right = -reach; right <= reach; ++right)
                if (right != 0 || down != 0)
                    all.push_back({right, down});
        std::ranges::stable_sort(all, {}, [](const auto& step) {
            return std::pair(std::max(std::abs(step[0]), std::abs(step[1])), step[0] * step[0] + step[1] * step[1]);
        });
        return all;
    }();
    LEADLINE_ASSERT(count <= steps.size());
    const Grid& grid = raster.grid.value();
    around.clear();
    for (const auto& [right, down] : std::span(steps).first(count)) {
        const Index column = Index(cell % grid.columns) + Index(right);
        const Index row = Index(cell / grid.columns) + Index(down);
        if (column >= grid.columns || row >= grid.rows)
            continue;
        if (const double depth = raster.depth[std::size_t{row} * grid.columns + column]; !std::isnan(depth))
            around.push_back({{double(right), double(down)}, depth - raster.depth[cell]});
    }
}

ScatteredNeighbours::ScatteredNeighbours(const Source& source, std::span<const Index> pool) : source_(source)
{
    Line positions(pool.size());
    std::ranges::transform(pool, positions.begin(), [&](Index i) { return source.positions[i]; });
    for (const Index at : hilbert_order(positions)) {
        if (const Index i = pool[at]; points_.empty() || points_.back() != positions[at]) {
            soundings_.push_back(i);
            points_.push_back(positions[at]);
        } else if (source.depth[i] < source.depth[soundings_.back()]) {
            soundings_.back() = i;
        }
    }
    index_.emplace(points_);
}

void ScatteredNeighbours::gather(Index sounding, std::size_t count, std::vector<Nearby>& around) const
{
    thread_local std::vector<Index> found;
    const Point p = source_.positions[sounding];
    index_.value().nearest(p, count + 1, found);
    around.clear();
    for (const Index j : std::span(found).subspan(1))
        around.push_back({points_[j] - p, source_.depth[soundings_[j]] - source_.depth[sounding]});
}

} // namespace leadline
