#include "core/geometry/join_lines.h"

#include "core/geometry/point_index.h"

namespace leadline {
namespace {

/// For each end, the one that it meets, or no_index.
std::vector<Index> partners_of(const Line& ends, double gap)
{
    const PointIndex index(ends);
    std::vector<Index> nearest(ends.size(), no_index);
    std::vector<Index> found;
    for (Index end = 0; end < ends.size(); ++end) {
        index.nearest(ends[end], 3, found);
        std::erase_if(found, [&](Index other) { return other == end || distance(ends[other], ends[end]) > gap; });
        if (found.size() == 1)
            nearest[end] = found[0];
    }
    std::vector<Index> partner(ends.size(), no_index);
    for (Index end = 0; end < ends.size(); ++end)
        if (nearest[end] != no_index && nearest[nearest[end]] == end)
            partner[end] = nearest[end];
    return partner;
}

} // namespace

std::vector<Line> join_lines(std::vector<Line> pieces, double gap)
{
    std::vector<Line> joined;
    std::vector<Line> open;
    Line ends; // piece i has the ends 2i and 2i + 1
    for (Line& piece : pieces) {
        if (std::ranges::adjacent_find(piece, std::not_equal_to{}) == piece.end())
            continue;
        if (piece.front() != piece.back())
            ends.insert(ends.end(), {piece.front(), piece.back()});
        (piece.front() == piece.back() ? joined : open).push_back(std::move(piece));
    }
    if (open.empty())
        return joined;
    const std::vector<Index> partner = partners_of(ends, gap);
    std::vector<bool> used(open.size());
    // Chains are followed from a free end. What is left then are rings.
    for (const bool rings : {false, true}) {
        for (Index start = 0; start < ends.size(); ++start) {
            if (used[start / 2] || (!rings && partner[start] != no_index))
                continue;
            Line& line = joined.emplace_back();
            for (Index end = start; end != no_index && !used[end / 2]; end = partner[end ^ 1U]) {
                used[end / 2] = true;
                Line& piece = open[end / 2];
                if (end % 2 == 1)
                    std::ranges::reverse(piece);
                // Ends that nearly meet become one point, since they may as well overshoot as fall short.
                line.insert(line.end(), piece.begin() + (line.empty() ? 0 : 1), piece.end());
            }
            if (rings)
                line.back() = line.front();
        }
    }
    return joined;
}

} // namespace leadline
