#pragma once

#include "core/survey/crs.h"

namespace leadline {

struct GraticuleLine {
    Line points; ///< from one side of the box to another
    std::string label;
    bool meridian;
    double step = 0; ///< from one such line to the next, in degrees; without a CRS, in metres
};

/// Meridians and parallels at least about `spacing` metres apart; without a CRS, lines of x and y.
std::vector<GraticuleLine> graticule(const Box& box, const Crs& crs, double spacing);

/// A round part of a step, at most a third of it, to graduate a border by.
double graduation_of(double step, const Crs& crs);

} // namespace leadline
