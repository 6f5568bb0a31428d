#include "core/clean/needles.h"

#include "core/base/assertion.h"
#include "core/base/median.h"
#include "core/geometry/hilbert.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"

#include <mutex>

namespace leadline {

// A sounding is a needle if it passes three tests. It lies far from the median of its close neighbours; that offset is
// large against the noise of a wider neighbourhood, once the slope is taken out; and few neighbours share it. Medians
// are used throughout, since needles come in clusters and would sway a mean.

namespace {

/// The other cells of a 3 x 3 and of a 5 x 5 window. Scattered soundings take as many nearest neighbours.
constexpr std::size_t close_count = 8;
constexpr std::size_t wide_count = 24;
/// A normal distribution's standard deviation over its median absolute deviation.
constexpr double deviations_per_mad = 1.4826;

/// A needle stands out by this many times the noise. Fewer would find smaller needles, and list more rough bed; the
/// noise of so few neighbours is itself uncertain.
constexpr double needed_deviations = 7;
/// Wrong phase unwrapping is likeliest where coherence is low, so less is asked there. In between, it is interpolated.
constexpr double needed_at_low_coherence = 4.5;
constexpr double low_coherence = 0.6;
constexpr double coherence_ramp = 0.3;

/// A neighbour shares a sounding's offset if it is nearer to the sounding's depth than this share of the offset.
constexpr double sharing = 0.4;
/// Of the close neighbours. More would find larger clusters of needles, and take ridges for them.
constexpr int most_companions = 3;

/// A neighbour, as seen from the sounding in question.
struct Nearby {
    Point offset;
    double deeper;
};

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

/// The offset, if it makes the sounding a needle; else 0. `around` starts with the nearest.
double needle_offset(std::span<const Nearby> around, double coherence, double least_offset)
{
    LEADLINE_ASSERT(around.size() <= wide_count);
    if (around.size() < close_count / 2)
        return 0;
    std::array<double, wide_count> residuals{};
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

    // Noise is the scatter about the local slope, which other needles must not tilt.
    Point gradient;
    double noise = 0;
    const auto level = [&](std::size_t i) { return around[i].deeper - dot(gradient, around[i].offset); };
    constexpr int rounds = 3; // level at first, then two fits without the outliers of the round before
    constexpr double outlier_deviations = 3;
    for (int round = 0; round < rounds; ++round) {
        if (round > 0)
            gradient = gradient_of(around, residuals, outlier_deviations * noise + 1e-9);
        const double centre = median_of(around.size(), level);
        for (std::size_t i = 0; i < around.size(); ++i)
            residuals[i] = level(i) - centre;
        noise = deviations_per_mad * median_of(around.size(), [&](std::size_t i) { return std::abs(residuals[i]); });
    }
    // It must stand out to the same side with the slope taken out as with it.
    const double clear = std::min(std::abs(offset), -middle(level) * (offset < 0 ? -1 : 1));
    // On a step or a narrow ridge, several neighbours share the offset.
    const auto companions =
        std::count_if(around.begin(), around.begin() + static_cast<std::ptrdiff_t>(close),
                      [&](const Nearby& n) { return (n.deeper - dot(gradient, n.offset)) / offset > -sharing; });
    double needed = needed_deviations;
    if (!std::isnan(coherence))
        needed = std::lerp(needed_at_low_coherence, needed_deviations,
                           std::clamp((coherence - low_coherence) / coherence_ramp, 0.0, 1.0));
    const bool stands_out = clear >= least_offset && clear > needed * noise;
    const bool alone = companions <= most_companions && 2 * companions < std::ssize(around);
    return stands_out && alone ? offset : 0;
}

class Finder {
public:
    Finder(const Source& source, double least_offset, std::vector<Needle>& needles)
        : source_(source), least_offset_(least_offset), needles_(needles)
    {
    }

    void search_grid(Progress& progress)
    {
        const Grid& grid = source_.grid.value();
        // The 5 x 5 window without its middle, the nearest first.
        std::vector<std::array<int, 2>> steps;
        for (int i = 0; i < 25; ++i)
            if (i != 12)
                steps.push_back({i % 5 - 2, i / 5 - 2});
        std::ranges::stable_sort(steps, {}, [](const auto& step) { return step[0] * step[0] + step[1] * step[1]; });
        in_stages(source_.depth.size(), progress, [&](std::size_t begin, std::size_t end) {
            std::vector<Nearby> around;
            for (std::size_t cell = begin; cell < end; ++cell) {
                if (std::isnan(source_.depth[cell]) || has_company(cell, grid.columns))
                    continue;
                around.clear();
                for (const auto& [right, down] : steps) {
                    const Index column = Index(cell % grid.columns) + Index(right);
                    const Index row = Index(cell / grid.columns) + Index(down);
                    if (column >= grid.columns || row >= grid.rows)
                        continue;
                    if (const double depth = source_.depth[std::size_t{row} * grid.columns + column];
                        !std::isnan(depth))
                        around.push_back({{double(right), double(down)}, depth - source_.depth[cell]});
                }
                judge(cell, around);
            }
        });
    }

    void search_points(Progress& progress)
    {
        // Of several soundings at one position only the shoalest counts, here as everywhere.
        std::vector<Index> rows;
        std::vector<Point> points;
        for (const Index i : hilbert_order(source_.positions)) {
            if (points.empty() || points.back() != source_.positions[i]) {
                rows.push_back(i);
                points.push_back(source_.positions[i]);
            } else if (source_.depth[i] < source_.depth[rows.back()]) {
                rows.back() = i;
            }
        }
        const PointIndex index(points);
        in_stages(points.size(), progress, [&](std::size_t begin, std::size_t end) {
            std::vector<Index> found;
            std::vector<Nearby> around;
            for (std::size_t i = begin; i < end; ++i) {
                const auto gather = [&](std::size_t count) {
                    index.nearest(points[i], count + 1, found);
                    around.clear();
                    for (const Index j : std::span(found).subspan(1))
                        around.push_back({points[j] - points[i], source_.depth[rows[j]] - source_.depth[rows[i]]});
                };
                // With more companions than a needle can have, the wide search is spared. That holds for nearly all.
                gather(most_companions + 1);
                if (std::ranges::all_of(around,
                                        [&](const Nearby& n) { return std::abs(n.deeper) < sharing * least_offset_; }))
                    continue;
                gather(wide_count);
                judge(rows[i], around);
            }
        });
    }

private:
    /// Progress is reported, and can cancel, only on the calling thread, between the stages.
    static void in_stages(std::size_t count, Progress& progress,
                          const std::function<void(std::size_t, std::size_t)>& body)
    {
        constexpr std::size_t stage = 1U << 18U;
        for (std::size_t first = 0; first < count; first += stage) {
            progress.report("Finding needles", double(first) / double(count));
            parallel_blocks(std::min(stage, count - first), 8192,
                            [&](std::size_t begin, std::size_t end) { body(first + begin, first + end); });
        }
    }

    /// Whether the four cells beside it lie so close in depth that it can be no needle. Nearly all do.
    bool has_company(std::size_t cell, std::size_t columns) const
    {
        const auto close = [&](std::size_t other) {
            return other < source_.depth.size() &&
                   std::abs(source_.depth[other] - source_.depth[cell]) < sharing * least_offset_;
        };
        return close(cell - 1) && close(cell + 1) && close(cell - columns) && close(cell + columns);
    }

    void judge(std::size_t i, std::span<const Nearby> around)
    {
        const double coherence = source_.coherence.empty() ? no_value : source_.coherence[i];
        if (const double offset = needle_offset(around, coherence, least_offset_); offset != 0) {
            const std::scoped_lock lock(mutex_);
            needles_.push_back({source_.position(i), source_.depth[i], offset, coherence});
        }
    }

    const Source& source_;
    double least_offset_;
    std::vector<Needle>& needles_;
    std::mutex mutex_;
};

} // namespace

std::vector<Needle> find_needles(const Survey& survey, double least_offset, Progress& progress)
{
    std::vector<Needle> needles;
    for (const Source& source : survey.sources) {
        Finder finder(source, least_offset, needles);
        if (source.grid)
            finder.search_grid(progress);
        else
            finder.search_points(progress);
    }
    // The threads have added them in any order, so ties need a rule too.
    std::ranges::sort(needles, {},
                      [](const Needle& needle) { return std::pair(-std::abs(needle.offset), needle.position); });
    return needles;
}

} // namespace leadline
