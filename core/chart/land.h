#pragma once

#include "core/chart/chart.h"

// The land of a chart. That above high water is drawn and rounded as one more band, so that its coast shares every
// point with the depth areas and errs on the safe side as a contour does. Only then does it become land.

namespace leadline {

/// Turns the areas that are shoaler than `coast` into land, after any that the chart has, and drops their contour.
void band_to_land(Chart& chart, double coast);
/// Turns all land from `first` on into such areas again, without their contour.
void land_to_band(Chart& chart, std::size_t first, double coast);

/// Gives the land the points that the depth areas have along its edge, so that the two still meet exactly in another
/// CRS.
void weld_land_to_areas(Chart& chart);

} // namespace leadline
