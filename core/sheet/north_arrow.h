#pragma once

#include "core/sheet/broken_line.h"
#include "core/sheet/inks.h"
#include "core/sheet/page_map.h"

namespace leadline {

/// The direction of true north on the page, at a place on it. Nothing without a CRS, or if a pole is in the frame.
std::optional<Point> true_north(const PageMap& map, Point place);

/// The square within the frame, as near a corner as may be, that holds none of the `water`, the `lines` or the
/// `figures`. All are on the page. Nothing if the frame is full.
std::optional<Box> room_for_north_arrow(const SheetLayout& layout, std::span<const Polygon> water,
                                        std::span<const Line> lines, const Clearings& figures);

/// A compass rose that fills a square.
void draw_north_arrow(const Box& square, Point north, Marks& marks);

} // namespace leadline
