#pragma once

#include "core/chart/chart.h"
#include "core/chart/chart_fault.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

struct LineFindings {
    std::vector<ChartFault> faults; ///< in the chart's CRS
    /// For each contour, whether it keeps to edges of areas that agree with it. It then promises nothing of its own.
    std::vector<bool> follows_areas;
    /// For each area, whether it is the top of a shoal: no shoaler one borders on it.
    std::vector<bool> is_top;
    /// Borders without a line, where that is no fault: in a chart of areas alone, as gdal_contour -p writes it, and in
    /// one whose areas skip a band at cliffs, since its compiler leaves lines off wherever they would crowd.
    std::size_t left_off = 0;
};

/// Compares a chart's contours with its depth areas, whose polygons `locator` holds. A line may also lie within an area
/// whose range it divides, and several may share an edge where the bed is steep. The direction of a line is free.
LineFindings check_lines(const Chart& chart, const PolygonLocator& locator);

} // namespace leadline
