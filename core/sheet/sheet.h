#pragma once

#include "core/chart/chart.h"
#include "core/sheet/drawing.h"

#include <functional>

namespace leadline {

/// One entry of the diagram of sources.
struct SheetSource {
    std::string name;
    std::string dates{};       ///< may be empty
    std::size_t soundings = 0; ///< 0 if that is not known
    std::vector<Box> cover{};  ///< where it has soundings, in the chart's CRS
};

struct SheetOptions {
    std::string title;
    std::string verdict;
    std::vector<Polygon> water; ///< within a shoreline, if there is one
    std::string datum{};        ///< the name of the level that depths count from; may be empty
    Box extent{};               ///< of the survey; empty for all of the chart
    SheetSettings settings{};
    double scale = 0;     ///< for a chart that has none; 0 fills the paper
    std::string doubts{}; ///< what must be said beside the verdict; may be empty
    std::vector<SheetSource> sources{};
    std::vector<Polygon> outlined_land{}; ///< the part of the chart's land that was given as polygons
    /// Whether a contour rests on an estimate alone at a position, and is to be broken there. May be empty.
    std::function<bool(Point)> estimated{};
    std::vector<Line> tracks{}; ///< of the boat, where the sheet is to show them
};

/// In millimetres, of a sheet that is cut to that much ground.
Point sheet_size(const Box& extent, double scale);

/// The chart's own, or else that of the options, or else one that fills the paper; about A3 if none is named.
double sheet_scale(const Chart& chart, const SheetOptions& options);

/// Lays a chart out north up. Its CRS must be in metres. Throws UsageError if it does not fit the paper.
Drawing draw_sheet(const Chart& chart, std::span<const double> levels, const SheetOptions& options,
                   Progress& progress = no_progress());

} // namespace leadline
