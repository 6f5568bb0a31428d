#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// In metres: how far apart a chart may draw what is one place. Degrees with seven decimals are off by up to 16 mm.
inline constexpr double drawn_alike = 0.02;
/// In metres: labels that differ by less are the same, though one was held in single precision.
inline constexpr double same_label = 1e-4;

/// A rock, wreck or obstruction that a chart shows with its least depth, whatever the area round it says.
struct Danger {
    double depth = 0;
    Line outline; ///< a point, a line, or a ring round foul ground
};

/// A place where a chart is wrong, even if it is no deeper there than a sounding.
struct ChartFault {
    enum class Kind : std::uint8_t {
        stray_contour,    ///< its place or its label disagrees with the areas
        missing_contour,  ///< between two areas
        unfounded_figure, ///< nothing was measured there
        stray_figure,     ///< shoaler than its area allows, or in none
    };

    Kind kind;
    Point position;
    double depth; ///< the level or the figure
};

} // namespace leadline
