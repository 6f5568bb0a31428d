#pragma once

#include "core/generalize/mould.h"

namespace leadline {

/// Where a contour is to run, with the side that gains ground on its left.
struct Course {
    Line points;               ///< about evenly spaced
    std::vector<double> moved; ///< how far each is from where the contour ran
};

/// Which side of a contour gains ground.
enum class Gaining { shoal, deep };

/// The ground that carries a level's contour along the courses: a slope up from them to the ground behind the old
/// contour, and an apron that runs out before them. `scale` is at least the longest move, and sets the widths of both.
/// For the deep side it is the same upside down, and only sinks.
Mould bank_along(const Mesh& mesh, std::span<const Course> courses, double level, double scale, Gaining gaining);

} // namespace leadline
