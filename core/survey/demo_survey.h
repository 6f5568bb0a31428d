#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// An invented sonar raster of a harbour approach: a drying bank, a dredged channel, sand waves, twin shoals whose 5 m
/// contours nearly touch, and a patch of low coherence with needles.
Survey demo_survey();

/// The tops of the twin shoals.
std::array<Point, 2> demo_shoals();

} // namespace leadline
