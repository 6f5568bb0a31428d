#pragma once

#include "core/geometry/geometry.h"

#include <numeric>

namespace leadline {

/// Groups of numbered things. A group is named by its lowest member.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

    Index group_of(Index member)
    {
        while (parent_[member] != member)
            member = parent_[member] = parent_[parent_[member]];
        return member;
    }

    /// Returns false if they were in one group already.
    bool join(Index a, Index b)
    {
        const auto [low, high] = std::minmax({group_of(a), group_of(b)});
        parent_[high] = low;
        return low != high;
    }

private:
    std::vector<Index> parent_;
};

} // namespace leadline
