#pragma once

#include "core/chart/chart.h"
#include "core/chart/paper.h"

namespace leadline {

/// A place where a chart breaks a rule of its paper.
struct Breach {
    enum class Kind { small_shoal, small_deep, narrow_gap, corner, triangle_test, unprintable };

    Kind kind;
    Point position;
    double level = no_value;
    double size = no_value; ///< a width in millimetres, or a turn in degrees

    const char* name() const;
};

/// In the order of their kinds. Of several of a kind that lie close together, only one is listed.
std::vector<Breach> find_breaches(std::span<const Contour> contours, const Paper& paper);

} // namespace leadline
