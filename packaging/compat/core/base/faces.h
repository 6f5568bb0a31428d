#pragma once

#include "core/base/geometry.h"

namespace leadline {

struct Faces {
    std::vector<Polygon> polygons; ///< shells run counter-clockwise, and holes clockwise
    Line inside;                   ///< a point within each
};

/// What some lines enclose. They must meet only at their ends.
Faces faces_between(std::span<const Line> lines);

/// The same for any lines, once they are rounded to whole numbers and split where they meet.
Faces faces_between_rounded(std::span<const Line> lines);

} // namespace leadline
