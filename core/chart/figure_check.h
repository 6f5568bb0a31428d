#pragma once

#include "core/chart/chart_fault.h"
#include "core/chart/check.h"
#include "core/geometry/point_index.h"
#include "core/survey/soundings.h"

namespace leadline {

struct FigureFindings {
    /// Soundings that are shoaler than the figure that stands for them or hides them, which is `charted`.
    std::vector<UnsafeSounding> unsafe;
    std::vector<ChartFault> faults; ///< in the survey's CRS
};

/// Judges a chart's printed figures against soundings, which may come a part at a time.
class FigureJudge {
public:
    /// The chart, and `locator` with its areas' polygons, must outlive it. Of the survey it takes the CRS and boundary.
    FigureJudge(const Chart& chart, const PolygonLocator& locator, const Survey& survey);

    void add(const Soundings& accepted);
    /// `is_top` says of each area whether it is the top of a shoal.
    FigureFindings findings(const std::vector<bool>& is_top) const;

private:
    struct Measured {
        Point position;
        double depth = infinity;
    };
    /// What was measured round one figure.
    struct Surroundings {
        std::vector<Measured> nearest;    ///< the nearest first
        std::array<Measured, 6> shoalest; ///< within circles that halve
    };

    double circle(std::size_t i) const;
    /// For each position in the survey's CRS, the shoalest area there, or no_index.
    std::vector<Index> areas_at(Line positions) const;
    std::optional<Measured> sounding_under(std::size_t figure, bool exactly) const;
    std::vector<UnsafeSounding> hidden_peaks(const std::vector<Index>& area_of, const std::vector<bool>& is_top) const;

    const Chart& chart_;
    const PolygonLocator& locator_;
    Crs crs_;
    Line positions_; ///< of the figures, in the survey's CRS
    std::vector<double> depths_;
    std::vector<Line> contours_; ///< likewise, with the coasts
    double spacing_ = 0;         ///< between figures in open water
    bool spread_ = false;        ///< evenly, over the whole chart
    double reach_ = 0;           ///< of the water that a figure is taken to stand for
    std::vector<Surroundings> around_;
};

} // namespace leadline
