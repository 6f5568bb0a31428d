#include "core/generalize/bridges.h"

#include "core/generalize/rings.h"
#include "core/geometry/point_index.h"
#include "core/platform/parallel.h"

#include <map>

namespace leadline {

namespace {

/// In millimetres: half the width of a bar, which is about the tightest that a line may bend.
constexpr double bar_radius = 0.7;

} // namespace

std::vector<Capsule> bridges(std::span<const Line> rings, double gap, std::span<const Circle> channels,
                             const Paper& paper)
{
    Line points;
    Line seaward;
    std::vector<Index> ring_of;
    for (Index r = 0; r < rings.size(); ++r) {
        for (std::size_t i = 1; i < rings[r].size(); ++i) {
            points.push_back(rings[r][i - 1]);
            seaward.push_back(unit_left({rings[r][i], rings[r][i - 1]}));
            ring_of.push_back(r);
        }
    }
    const PointIndex index(points);
    std::vector<Index> across(points.size(), no_index);
    parallel_for(points.size(), [&](std::size_t i) {
        thread_local std::vector<Index> nearby;
        index.within(points[i], gap, nearby);
        // Another ring may as well lie across a thin shoal.
        std::erase_if(nearby,
                      [&](Index j) { return ring_of[j] <= ring_of[i] || dot(points[j] - points[i], seaward[i]) <= 0; });
        if (!nearby.empty())
            across[i] =
                std::ranges::min(nearby, {}, [&](Index j) { return std::pair(distance(points[i], points[j]), j); });
    });
    std::map<std::pair<Index, Index>, Segment> shortest;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (across[i] == no_index)
            continue;
        const Segment own{points[i], points[across[i]]};
        Segment& best = shortest.try_emplace({ring_of[i], ring_of[across[i]]}, own).first->second;
        if (distance(own.a, own.b) < distance(best.a, best.b))
            best = own;
    }

    const Line middles = centres_of(channels);
    const PointIndex channel_index(middles);
    std::vector<Capsule> bars;
    for (const auto& [pair, bar] : shortest)
        if (middles.empty() || bar.distance_to(middles[channel_index.nearest(bar.bounds().centre())]) >
                                   paper.mm(bar_radius + Paper::channel_width / 2))
            bars.push_back({bar, paper.mm(bar_radius)});
    return bars;
}

} // namespace leadline
