#include "core/clean/needles.h"

#include "core/clean/features.h"
#include "core/platform/parallel.h"

#include <mutex>
#include <numeric>

namespace leadline {

namespace {

class Finder {
public:
    Finder(const Source& source, double least_offset, std::vector<Needle>& needles)
        : source_(source), least_offset_(least_offset), needles_(needles)
    {
    }

    void search_grid(Progress& progress)
    {
        const Grid& grid = source_.grid.value();
        in_stages(source_.depth.size(), progress, [&](std::size_t begin, std::size_t end) {
            std::vector<Nearby> around;
            for (std::size_t cell = begin; cell < end; ++cell) {
                if (std::isnan(source_.depth[cell]) || has_company(cell, grid.columns))
                    continue;
                gather_window(source_, cell, around);
                judge(cell, around, grid.cell_diagonal() / std::numbers::sqrt2,
                      [&] { gather_window(source_, cell, around, feature_count); });
            }
        });
    }

    void search_points(Progress& progress)
    {
        std::vector<Index> all(source_.depth.size());
        std::iota(all.begin(), all.end(), 0);
        const ScatteredNeighbours neighbours(source_, all);
        in_stages(neighbours.soundings().size(), progress, [&](std::size_t begin, std::size_t end) {
            std::vector<Nearby> around;
            for (const Index i : std::span(neighbours.soundings()).subspan(begin, end - begin)) {
                // With more companions than a needle can have, the wide search is spared. That holds for nearly all.
                neighbours.gather(i, most_companions + 1, around);
                if (std::ranges::all_of(around,
                                        [&](const Nearby& n) { return std::abs(n.deeper) < sharing * least_offset_; }))
                    continue;
                neighbours.gather(i, wide_count, around);
                judge(i, around, 1, [&] { neighbours.gather(i, feature_count, around); });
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

    /// `look_further` puts more neighbours into `around`, which only the few that stand out are worth.
    template <class LookFurther>
    void judge(std::size_t i, const std::vector<Nearby>& around, double metres_per_step,
               const LookFurther& look_further)
    {
        const double coherence = source_.coherence.empty() ? no_value : source_.coherence[i];
        const double offset = needle_offset(around, coherence, least_offset_);
        if (offset == 0)
            return;
        look_further();
        if (belongs_to_feature(around, offset, metres_per_step))
            return;
        const std::scoped_lock lock(mutex_);
        needles_.push_back({source_.position(i), source_.depth[i], offset, coherence});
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
