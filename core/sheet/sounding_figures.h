#pragma once

#include "core/chart/chart.h"
#include "core/chart/printed_depth.h"
#include "core/sheet/inks.h"
#include "core/sheet/page_map.h"

namespace leadline {

/// The chart's soundings within the frame, at their places on the page. One that the frame would cut may be a danger,
/// so it is moved in; if it then meets another, the shoaler stays.
std::vector<PrintedSounding> figures_within(const PageMap& map, const Chart& chart);

/// Sets a sounding's figures round a place on the page, and returns the box that lines must keep out of.
Box draw_figures(const Figures& figures, Point centre, Marks& marks);

} // namespace leadline
