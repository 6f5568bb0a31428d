#pragma once

#include "core/survey/crs.h"
#include "leadline/chart_settings.h"

#include <string_view>

// Which paper and scale suit a survey, and where its chart then lies on the page. Throughout, `charted` is the extent
// of the whole survey in `crs`; the settings' own extent takes its place if they have one.

namespace leadline {

struct PaperSize {
    const char* name;
    double width; ///< in millimetres, upright
    double height;
};

/// The ISO sizes and then the American ones, each from small to large.
std::span<const PaperSize> paper_sizes();
/// Case, spaces and hyphens do not matter. Throws UsageError, which lists the names, if there is no such paper.
const PaperSize& paper_named(std::string_view name);

/// That of the settings, or else the one that allows the larger scale.
SheetSettings::Orientation orientation_for(const SheetSettings& sheet, const Box& charted, const Crs& crs = {});

/// The largest round scale at which the chart fits the paper; A3 if the settings name none.
double scale_to_fill(const SheetSettings& sheet, const Box& charted, const Crs& crs = {});

/// Throws UsageError if the paper is unknown, the extent shows none of the survey, or the chart does not fit the paper
/// at the scale. The message then names a scale and a paper that work. A `scale` of 0 is one that is yet to be chosen.
void require_sheet_fits(const SheetSettings& sheet, const Box& charted, double scale, const Crs& crs = {});

/// The parts of a page, in millimetres with y down.
struct SheetLayout {
    /// The width of the graduated border and its figures, outside the frame.
    static constexpr double border = 7;

    Point page;
    Box frame;            ///< that the chart is seen through
    Box title_block;      ///< below the frame, or beside it on a landscape paper
    double lettering = 1; ///< how much the title block is enlarged, on a large paper
    Box ground;           ///< within the frame, in metres east and north as Compass::turned() gives them
};

/// The frame fills a named paper, with the chart in its middle. Without one, the page is cut to the chart.
SheetLayout lay_out_sheet(const SheetSettings& sheet, const Box& charted, double scale, const Crs& crs = {});

} // namespace leadline
