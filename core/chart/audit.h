#pragma once

#include "core/chart/figure_check.h"
#include "core/chart/line_check.h"

// check_chart() is enough for a chart that Leadline has just drawn, whose lines are the edges of its areas and whose
// figures are its soundings. A file from anywhere needs all three judged, and is allowed lines that touch.

namespace leadline {

struct Audit {
    /// Its unsafe soundings are those of areas, lines and figures together.
    ChartReport report;
    std::vector<ChartFault> faults; ///< in the survey's CRS
    std::size_t figures = 0;
    std::size_t unsafe_by_lines = 0;
    std::size_t unsafe_by_figures = 0;
    std::size_t lines_left_off = 0; ///< between areas, in a chart where that is no fault

    std::size_t count(ChartFault::Kind kind) const;
    bool passed() const { return report.passed() && faults.empty(); }
    std::string verdict() const;
};

/// Judges the whole of any chart against soundings, which may come a part at a time.
class Auditor {
public:
    /// Of the survey it takes the CRS and the boundary.
    Auditor(Chart chart, const Survey& survey, Progress& progress = no_progress());
    Auditor(const Auditor&) = delete;
    Auditor& operator=(const Auditor&) = delete;

    void add_soundings(const Survey& survey, const Amendments& amendments = {}, Progress& progress = no_progress());
    /// The `dangers` that the chart shows, in its CRS, answer for the soundings on them.
    Audit result(std::vector<Danger> dangers = {}) const;

private:
    std::size_t contours_given_;
    Chart chart_;
    Crs crs_;
    ChartJudge judge_;
    PolygonLocator locator_;
    LineFindings lines_;
    FigureJudge figures_;
    ChartReport report_;
    std::vector<UnsafeSounding> beyond_lines_;
};

} // namespace leadline
