#pragma once

#include "core/chart/chart.h"

namespace leadline {

struct Label {
    Point position;
    double degrees = 0; ///< counter-clockwise, and never upside down
    double level = 0;
};

/// Places for the contours' depths within a box: on fairly straight stretches, apart from each other and clear of the
/// boxes that are `taken`. `size` is the length of a label on the ground.
std::vector<Label> place_labels(std::span<const Contour> contours, const Box& visible, double size,
                                std::span<const Box> taken = {});

} // namespace leadline
