#pragma once

#include "core/geometry/segment_index.h"

#include <optional>

// Lines on the page, in millimetres, and the gaps that are left in them.

namespace leadline {

/// Rectangles that lines must keep out of. They may be turned.
class Clearings {
public:
    struct Clearing {
        Point centre;
        Point half;        ///< of its length and its height
        Point along{1, 0}; ///< of unit length

        static Clearing of(const Box& box) { return {box.centre(), (box.max - box.min) * 0.5}; }
        Box bounds() const;
        /// The fractions of a segment between which it is inside.
        std::optional<Range> crossing(const Segment& segment) const;
    };

    explicit Clearings(std::vector<Clearing> clearings);

    /// Those whose bounds overlap the box.
    std::vector<Clearing> near(const Box& box) const;

private:
    std::vector<Clearing> clearings_;
    SegmentIndex diagonals_;
};

using Clearing = Clearings::Clearing;

/// A place on it is the distance from its start.
class BrokenLine {
public:
    /// It needs two points at least.
    explicit BrokenLine(Line points);

    double length() const { return places_.back(); }
    bool closed() const { return points_.front() == points_.back(); }
    Point at(double place) const;
    Line between(const Range& stretch) const;

    void break_off(const Range& stretch) { gaps_.push_back(stretch); }
    void break_outside(const Box& frame);
    void break_round(const Clearings& clearings);

    /// What is left, in order, but for scraps between gaps that are shorter than `shortest`.
    std::vector<Range> stretches(double shortest = 0) const;
    std::vector<Line> pieces(double shortest = 0) const;

private:
    /// From fractions of the segment that ends at point i.
    Range places_of(std::size_t i, const Range& fractions) const;

    Line points_;
    std::vector<double> places_;
    std::vector<Range> gaps_;
};

/// The part of a ring that lies in a box; it follows the box's edge where the ring is outside. May be empty.
Line ring_within(Line ring, const Box& box);

} // namespace leadline
