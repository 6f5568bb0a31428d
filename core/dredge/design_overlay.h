#pragma once

#include "core/dredge/design.h"
#include "core/platform/parallel.h"

namespace leadline {

/// A convex piece of the plan over which both a bed and a design are planes.
struct BedPart {
    Index triangle;
    const Facet& facet;
    std::span<const Point> shape;
    const Linear& depth; ///< of the bed
};

/// Cuts a bed's triangles along a design's facets, exactly but for rounding. Each thread needs its own.
///
/// Triangles that follow each other lie close together. So the facets are looked up once for a run of them, and only
/// their sides that cross the run's bounds are kept. Most runs lie within one facet, and then nothing is clipped.
class DesignOverlay {
public:
    DesignOverlay(const Mesh& bed, const Design& design) : bed_(bed), design_(design) {}

    /// Calls `visit(BedPart)` for each part of the triangles from `first` up to `end`, in their order.
    template <class Visit>
    void each_part(Index first, Index end, const Visit& visit)
    {
        for (; first < end; first += run_length) {
            const Index count = std::min(run_length, end - first);
            find_facets(first, count);
            for (Index i = 0; i < count && !near_.empty(); ++i) {
                const std::array<Point, 3>& corners = corners_[i];
                if (!bed_.triangles[first + i].inside || !(cross(corners[1] - corners[0], corners[2] - corners[0]) > 0))
                    continue;
                const Linear depth = plane_over(corners, bed_, first + i);
                for (const Near& near : near_) {
                    const std::span<const Point> part = near.first_side == near.end_side ? corners : cut(corners, near);
                    if (part.size() >= 3)
                        visit(BedPart{first + i, *near.facet, part, depth});
                    if (part.data() == corners.data()) // all of it, so no other facet has any
                        break;
                }
            }
        }
    }

private:
    /// Long enough to share the cost of a search, and short enough that few runs meet a side.
    static constexpr Index run_length = 64;

    struct Near {
        const Facet* facet;
        std::size_t first_side; ///< in `sides_`
        std::size_t end_side;
    };

    void find_facets(Index first, Index count);
    /// The corners themselves, if they lie wholly in the facet.
    std::span<const Point> cut(const std::array<Point, 3>& corners, const Near& near);

    const Mesh& bed_;
    const Design& design_;
    std::array<std::array<Point, 3>, run_length> corners_;
    std::vector<Index> found_;
    std::vector<Near> near_;
    std::vector<Linear> sides_;
    Line part_;
    Line spare_;
};

/// Gives each block of triangles its own `Sum`, and calls `add(sum, BedPart)` on several threads. The blocks are fixed,
/// so nothing that is summed in their order depends on the number of threads.
template <class Sum, class Add>
std::vector<Sum> sums_over_parts(const Mesh& bed, const Design& design, Progress& progress, const Add& add)
{
    constexpr Index block = 4096;
    constexpr Index between_reports = 32 * block;
    std::vector<Sum> sums(bed.triangle_count() / block + 1);
    for (Index done = 0; done < bed.triangle_count(); done += between_reports) {
        progress.report("Measuring against the design", double(done) / bed.triangle_count());
        const auto sum_block = [&](std::size_t begin, std::size_t end) {
            Sum sum{};
            DesignOverlay(bed, design).each_part(done + Index(begin), done + Index(end), [&](const BedPart& part) {
                add(sum, part);
            });
            sums[(done + begin) / block] = std::move(sum);
        };
        parallel_blocks(std::min(between_reports, bed.triangle_count() - done), block, sum_block);
    }
    return sums;
}

} // namespace leadline
