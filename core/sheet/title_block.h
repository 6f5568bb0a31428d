#pragma once

#include "core/sheet/inks.h"
#include "core/sheet/page_map.h"
#include "core/sheet/sheet.h"

namespace leadline {

/// What the title block tells of.
struct SheetSubject {
    const Chart& chart;
    std::span<const double> levels;
    const SheetOptions& options;
    const PageMap& map;
    std::span<const Line> coast; ///< on the page
    std::optional<Point> north;  ///< if the frame had no room for the arrow
};

/// The title and notes, the scale bars, the legend and the diagram of sources. Text that is too long for its place is
/// set smaller, never cut.
void draw_title_block(const SheetSubject& subject, Marks& marks);

} // namespace leadline
