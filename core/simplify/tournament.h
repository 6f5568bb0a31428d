#pragma once

#include "core/geometry/geometry.h"

#include <bit>

namespace leadline {

/// Keeps track of the best of many numbered items whose values keep changing.
class Tournament {
public:
    struct Entry {
        double value = -infinity;
        Index tie = 0; ///< of equal values, the lowest wins
        Index item = no_index;
    };

    void set(Index item, double value, Index tie) { replace(item, {value, tie, item}); }
    void clear(Index item) { replace(item, {}); }
    /// Its item is no_index when there is none.
    const Entry& best() const { return nodes_[1]; }

private:
    std::size_t leaves() const { return nodes_.size() / 2; }
    const Entry& winner(std::size_t node) const
    {
        const Entry& a = nodes_[2 * node];
        const Entry& b = nodes_[2 * node + 1];
        return nodes_[2 * node + (a.value != b.value ? a.value < b.value : a.tie > b.tie)];
    }

    void replace(Index item, const Entry& entry)
    {
        if (item >= leaves())
            grow(std::bit_ceil(std::size_t{item} + 1));
        nodes_[leaves() + item] = entry;
        for (std::size_t node = (leaves() + item) / 2; node > 0; node /= 2) {
            const Entry& best = winner(node);
            if (best.item != item && best.item == nodes_[node].item)
                break;
            nodes_[node] = best;
        }
    }

    void grow(std::size_t count)
    {
        std::vector<Entry> grown(2 * count);
        std::copy_n(&nodes_[leaves()], leaves(), &grown[count]);
        nodes_ = std::move(grown);
        for (std::size_t node = count; --node > 0;)
            nodes_[node] = winner(node);
    }

    std::vector<Entry> nodes_ = std::vector<Entry>(2);
};

} // namespace leadline
