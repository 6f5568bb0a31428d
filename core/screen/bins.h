#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// Square cells over a box. Points outside it count to the cells at its edge.
class Bins {
public:
    /// About that many.
    Bins(const Box& box, double count)
        : origin_(box.min),
          per_metre_(1 / std::max({std::sqrt(box.width() * box.height() / count), box.diagonal() / count, 1e-3})),
          columns_(Index(box.width() * per_metre_) + 1), rows_(Index(box.height() * per_metre_) + 1)
    {
    }

    std::size_t size() const { return std::size_t{columns_} * rows_; }
    Index of(Point p) const
    {
        return Index(std::clamp((p.y - origin_.y) * per_metre_, 0.0, rows_ - 1.0)) * columns_ +
               Index(std::clamp((p.x - origin_.x) * per_metre_, 0.0, columns_ - 1.0));
    }

    /// Calls `visit(bin)` for a bin and the up to eight round it.
    template <class Visit>
    void around(std::size_t bin, const Visit& visit) const
    {
        const auto row = Index(bin / columns_);
        const auto column = Index(bin % columns_);
        for (Index r = std::max(row, 1U) - 1; r < std::min(row + 2, rows_); ++r)
            for (Index c = std::max(column, 1U) - 1; c < std::min(column + 2, columns_); ++c)
                visit(r * columns_ + c);
    }

private:
    Point origin_;
    double per_metre_;
    Index columns_;
    Index rows_;
};

} // namespace leadline
