#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// An invented sonar raster of a harbour approach: a drying bank, a dredged channel, sand waves, twin shoals whose 5 m
/// contours nearly touch, and a patch of low coherence with needles.
Survey demo_survey();

/// The tops of the twin shoals.
std::array<Point, 2> demo_shoals();

/// An invented lake with an island, in the demo survey's CRS.
Polygon demo_lake();

/// A single-beam sounder's soundings of it: along east-west lines on day 1, and north-south ones on day 2.
Source demo_lake_log(int day);

/// Scattered soundings of an invented berth, before or after it was dredged to 9 m.
Source demo_berth(bool dredged);

/// The toe of that berth's design.
Polygon demo_toe();

} // namespace leadline
