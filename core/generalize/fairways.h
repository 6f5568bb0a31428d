#pragma once

#include "core/chart/paper.h"
#include "core/generalize/shoal_outlines.h"
#include "core/geometry/point_index.h"
#include "leadline/progress.h"

namespace leadline {

/// A disc in the middle of a channel.
struct Fairway {
    Circle disc;
    std::size_t level; ///< its place among the levels
};

/// Those of the levels from `first` on, in their order. There is an outline for each level.
std::vector<Fairway> find_fairways(const Mesh& mesh, std::span<const double> levels, std::size_t first,
                                   std::span<const ShoalOutline> outlines, const Paper& paper, Progress& progress);

/// The room that one level's shape must leave for its own channels, and for those of deeper levels.
class Fairways {
public:
    /// `all` must outlive it.
    Fairways(std::span<const Fairway> all, std::size_t level, const Paper& paper);

    /// Whether a ring round that figure would close a channel.
    bool blocked_by(const Box& figure) const;
    /// For each fairway, as much of its disc as the pegs and the rings of the shoaler shape have left.
    std::vector<Circle> clear_of(std::span<const Circle> pegs, std::span<const Line> shoaler) const;
    /// The room that the line leaves round the middle of one, with that of the lines in between.
    double kept_radius(std::size_t i) const;

private:
    std::span<const Fairway> fairways_;
    std::size_t level_;
    Paper paper_;
    Line middles_;
    PointIndex index_;
};

} // namespace leadline
