#pragma once

#include "core/sheet/crowding.h"
#include "core/sheet/inks.h"

namespace leadline {

struct ContourLabel {
    std::string text;
    Clearing room; ///< that every line must leave it
};

/// Places on calm stretches of the contours, apart from each other, from the `figures` and from other lines. A long
/// line that has no such place gets the one that is in the way of the fewest other lines.
std::vector<ContourLabel> place_contour_labels(std::span<const SheetLine> lines, const Clearings& figures,
                                               const Box& frame, Progress& progress = no_progress());

/// Upright, which tells it from a sounding. A drying height is underlined.
void draw_contour_label(const ContourLabel& label, Marks& marks);

} // namespace leadline
