#pragma once

#include "core/geometry/point_index.h"
#include "core/pipeline/document.h"

namespace leadline {

/// Where a chart rests on the estimate of the bed alone: too far from any sounding for a reader to take it as measured.
class EstimatedWater {
public:
    /// Null unless the document's bed has been estimated. A `scale` of 0 takes one that suits the survey.
    static std::shared_ptr<const EstimatedWater> of(const Document& document, double scale);

    EstimatedWater(Line soundings, double reach) : soundings_(std::move(soundings)), index_(soundings_), reach_(reach)
    {
    }

    /// Both are in the working CRS.
    bool contains(Point p) const { return distance(p, soundings_[index_.nearest(p)]) > reach_; }
    bool holds_most_of(const Line& line) const;

private:
    Line soundings_;
    PointIndex index_;
    double reach_;
};

/// Fills in the chart's `approximate`. It may be in any CRS.
void mark_approximate(Chart& chart, const Document& document);

} // namespace leadline
