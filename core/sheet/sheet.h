#pragma once

#include "core/chart/chart.h"
#include "core/sheet/drawing.h"

namespace leadline {

struct SheetOptions {
    std::string title;
    std::string verdict;
    std::vector<Polygon> water; ///< within a shoreline, if there is one
    std::string datum{};        ///< the name of the level that depths count from; may be empty
    Box extent{};               ///< of what is to be shown; empty for all of the chart
};

/// In millimetres, of the sheet for that much ground.
Point sheet_size(const Box& extent, double scale);

/// Lays a chart out north up, at its scale, or at one that fills A3 if it has none. Its CRS must be in metres.
Drawing draw_sheet(const Chart& chart, std::span<const double> levels, const SheetOptions& options);

} // namespace leadline
