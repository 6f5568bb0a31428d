#pragma once

#include "core/chart/chart.h"
#include "render/viewport.h"

namespace leadline::render {

struct Label {
    Point position;
    double degrees = 0; ///< counter-clockwise, and never upside down
    double level = 0;
};

/// Places for the visible contours' depths: on fairly straight stretches, and apart from each other.
std::vector<Label> place_labels(std::span<const Contour> contours, const Viewport& viewport);

} // namespace leadline::render
