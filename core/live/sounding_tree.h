#pragma once

#include "core/survey/survey.h"

#include <functional>

namespace leadline {

/// Finds a survey's soundings by position, and thins them for display at a cost that follows the screen, not the
/// survey. It is a tree over runs of soundings along a space-filling curve, and each node knows its shoalest.
class SoundingTree {
public:
    explicit SoundingTree(const Survey& survey);

    std::size_t size() const { return entries_.size(); }
    const Box& extent() const { return extent_; }

    /// Every sounding of the runs whose bounds pass a test, and so some more than are wanted. Neighbours follow each
    /// other.
    std::vector<SoundingPlace> candidates(const std::function<bool(const Box&)>& may_hold) const;

    /// At most one sounding in each square `cell` of a box, the deepest first. Rejected ones are left out. Each other
    /// one in the box has one that is at least as shoal within two cells, along each axis.
    std::vector<SoundingPlace> thinned(const Box& box, double cell, const Statuses& statuses) const;

private:
    /// Positions count from the middle of the extent, and are only good enough to search by.
    struct Entry {
        float x;
        float y;
        float depth;
        SoundingPlace place;
    };
    struct Node {
        float west;
        float south;
        float east;
        float north;
        Entry shoalest;
    };

    Box bounds_of(const Node& node) const;
    /// Goes down the tree for as long as `opens(node)` holds, and calls `visit(entry)` in each run that it opens.
    template <class Opens, class Visit>
    void descend(const Opens& opens, const Visit& visit) const;

    Box extent_;
    double rounding_ = 0; ///< the most that a float has moved a position
    std::vector<Entry> entries_;
    std::vector<std::vector<Node>> levels_; ///< from the runs up to the root
};

/// The shoalest of some soundings in each square cell of a box, the deepest first.
std::vector<SoundingPlace> thinned(std::span<const SoundingPlace> places, const Survey& survey, const Box& box,
                                   double cell);

} // namespace leadline
