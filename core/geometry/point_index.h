#pragma once

#include "core/geometry/geometry.h"

#include <memory>

namespace leadline {

/// Points, searchable by position. Queries may run on several threads at once.
class PointIndex {
public:
    /// The points must outlive it.
    explicit PointIndex(std::span<const Point> points);
    ~PointIndex();

    /// Replaces `found` with the `count` points nearest to p, or all if there are fewer, the nearest first.
    void nearest(Point p, std::size_t count, std::vector<Index>& found) const;
    /// There must be points.
    Index nearest(Point p) const;
    /// Replaces `found` with the points within `radius` of p, in no order.
    void within(Point p, double radius, std::vector<Index>& found) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

} // namespace leadline
