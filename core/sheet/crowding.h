#pragma once

#include "core/sheet/broken_line.h"
#include "leadline/progress.h"

#include <string>

namespace leadline {

/// A contour on the page, or the coastline.
struct SheetLine {
    static constexpr double coast = -infinity;

    double level; ///< in the chart's units
    BrokenLine line;
    std::string label{}; ///< with a minus if it dries
};

/// Where contours run closer than 0.3 mm, breaks off middle ones until the rest have room. The shoalest and the deepest
/// of each bundle stay, and round levels are the last to go.
void thin_crowded(std::span<SheetLine> lines, Progress& progress = no_progress());

} // namespace leadline
