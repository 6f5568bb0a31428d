#pragma once

#include "core/chart/chart.h"
#include "core/geometry/polygon_locator.h"
#include "core/survey/survey.h"

namespace leadline {

struct UnsafeSounding {
    Point position; ///< in the survey's CRS
    double depth;
    double charted; ///< the least depth that the chart promises there
};

void sort_worst_first(std::vector<UnsafeSounding>& soundings);

struct ChartReport {
    std::size_t soundings = 0;        ///< those judged: every one within the survey's boundary, repeats included
    std::size_t outside_boundary = 0; ///< those not judged
    std::size_t contours = 0;
    std::size_t areas = 0;

    std::vector<UnsafeSounding> unsafe;       ///< worst first
    std::vector<UnsafeSounding> on_deep_side; ///< soundings equal to a level that lie in the deeper area
    std::size_t uncovered = 0;                ///< soundings in no depth area

    std::size_t rejected = 0; ///< soundings that were not judged for that reason
    /// Those of them that are shoaler than the chart or its surface, the worst first. Each may be a real danger.
    std::vector<UnsafeSounding> rejected_shoal;

    std::size_t crossing_contours = 0; ///< contours that touch themselves, and pairs that touch each other
    std::size_t invalid_areas = 0;
    std::size_t overlapping_areas = 0;

    std::size_t ashore = 0;         ///< soundings that land answers for, in place of a depth area
    std::size_t hidden_by_land = 0; ///< those of them that are under water

    bool safe() const { return unsafe.empty() && on_deep_side.empty(); }
    bool sound() const { return uncovered + crossing_contours + invalid_areas + overlapping_areas == 0; }
    bool passed() const { return safe() && sound(); }

    /// One sentence that gives the verdict and names every kind of fault.
    std::string verdict() const;
    /// Adds what was found of other soundings.
    void add_soundings(const ChartReport& other);
};

/// What steps have changed about which soundings a chart answers for. Positions are sorted.
struct Amendments {
    std::vector<Point> rejected{}; ///< listed, but not judged
    std::vector<Point> cut_off{};  ///< beyond a hole or a clip
    Line added{};                  ///< from newer surveys
    std::vector<double> added_depths{};
    std::size_t added_outside = 0;
    /// Where several surveys share a position and the shoalest was rejected: its depth, and as `charted` the one that
    /// counts.
    std::vector<UnsafeSounding> overruled{};
};

/// Judges a raster of depths: each sounding against the cell that it lies in.
ChartReport check_raster(const Source& raster, const Survey& survey, const Amendments& amendments);

/// Judges any chart against every sounding, from its geometry alone. A sounding within 0.1 mm of an area's edge belongs
/// to both sides. Land promises no water, so it is safe for any sounding. A chart without depth areas is judged by the
/// side of the nearest contour that each sounding is on.
ChartReport check_chart(const Chart& chart, const Survey& survey, const Amendments& amendments = {},
                        Progress& progress = no_progress());

/// The two halves of check_chart(), for soundings that come a part at a time.
class ChartJudge {
public:
    /// The chart must outlive it. `survey_crs` is that of the soundings.
    ChartJudge(const Chart& chart, const Crs& survey_crs);

    /// Several threads may call it at once.
    ChartReport judge_soundings(const Survey& survey, const Amendments& amendments, Progress& progress) const;
    ChartReport judge_topology(Progress& progress) const;

private:
    const Chart& chart_;
    std::vector<const Polygon*> polygons_;
    PolygonLocator locator_;
    double tolerance_;
    PolygonLocator land_;
};

} // namespace leadline
