#include "core/products/product_chart.h"

#include "core/chart/designated.h"
#include "core/chart/land.h"
#include "core/chart/rounding.h"
#include "core/chart/suited_levels.h"
#include "core/products/product_datum.h"
#include "core/products/product_land.h"

#include <charconv>

namespace leadline {
namespace {

/// The step in metres of the grid for a chart that is tangled, in a format that has no grid. A line then moves by
/// about the 0.1 mm within which the check counts a sounding as on it.
constexpr double fine_step = 3e-5;

/// In metres. An edge this long bends by a hundredth of a millimetre between usual projections.
constexpr double longest_exact_edge = 25;
/// One this long bends by about 2 mm, which a grid of centimetres can bear except near the poles.
constexpr double longest_rounded_edge = 300;

/// In metres above the datum: more than the greatest tide on Earth, the 16 m of the Bay of Fundy.
constexpr double above_any_tide = 17;

/// The depth that land is shoaler than. A picture must not tint hills as drying ground, unless it is to contour them.
double coast_of(const Document& document, const Format& format)
{
    const bool contours_hills = !document.levels().empty() && document.levels().front() <= -above_any_tide;
    if (document.settings().high_water || format.writes(Content::chart) || contours_hills)
        return land_above(document.settings());
    return -above_any_tide;
}

/// How far land is charted. On a sheet it must reach the frame, whatever the shape of the paper.
Box land_frame(const Document& document, const Format& format)
{
    Box frame = charted_extent(document.mesh());
    if (format.writes(Content::chart)) {
        constexpr double margin_share = 0.05;
        return frame.grown(margin_share * frame.diagonal());
    }
    if (const auto& extent = document.settings().sheet.extent)
        frame.add(Box{{(*extent)[0], (*extent)[1]}, {(*extent)[2], (*extent)[3]}});
    constexpr double largest_paper = 1500; // millimetres across
    return frame.grown(std::max(2 * frame.diagonal(), Paper{document.settings().scale}.mm(largest_paper)));
}

/// The one place where a product's chart is drawn from the document. It is in the working CRS, and the ground that is
/// shoaler than the `coast` is still a band.
Chart draw_product(const Document& document, const Format& format, double coast, ExportResult& result,
                   Progress& progress)
{
    const ChartGround ground(document, coast);
    Chart chart;
    if (auto selection = document.scaled_for()) {
        selection->paper.land_above = coast;
        ScaledChart scaled = draw_scaled_chart(ground.mesh(), ground.levels(), *selection, 0, progress);
        result.breaches = breaches_of(scaled, selection->paper);
        chart = std::move(scaled.chart);
    } else {
        chart = draw_chart(ground.mesh(), ground.levels(), progress);
    }
    chart.units = document.settings().units;
    add_designated(chart.soundings, ground.whole_mesh(), document.levels(), chart.units);
    chart.land = outlined_land(document, land_frame(document, format));
    if (format.writes(Content::chart))
        weld_land_to_areas(chart);
    chart.crs = document.survey().crs;
    chart.datum = depth_datum_of(document);
    result.printed = chart.soundings.size();
    return chart;
}

/// The longest edge that reprojecting bends by no more than rounding to the grid has to spare.
double longest_edge_on_grid(const Chart& chart, const Crs& crs, double steps_per_unit)
{
    Box extent;
    for (const DepthArea& area : chart.areas)
        extent.add(bounds(area.polygon.rings.front()));
    // Trial edges, as ends and a middle: eight directions at each corner, since bending is worst nearest a pole.
    Line trials;
    for (const Point corner : {extent.min, extent.max, {extent.min.x, extent.max.y}, {extent.max.x, extent.min.y}}) {
        for (int direction = 0; direction < 8; ++direction) {
            const double angle = direction * std::numbers::pi / 8;
            const Point half = Point{std::cos(angle), std::sin(angle)} * (longest_rounded_edge / 2);
            trials.insert(trials.end(), {corner - half, corner + half, corner});
        }
    }
    reproject(trials, chart.crs, crs);
    double bend = 0;
    for (std::size_t i = 0; i < trials.size(); i += 3)
        bend = std::max(bend, Segment{trials[i], trials[i + 1]}.distance_to(trials[i + 2]) * steps_per_unit);
    if (bend <= spare_clearance)
        return longest_rounded_edge;
    // The bend goes with the square of the length. A trial edge across the antimeridian must not ask for no length.
    return std::max(longest_exact_edge, longest_rounded_edge * std::sqrt(spare_clearance / bend));
}

/// A power of two, which scales without rounding.
double fine_steps_per_unit(const Crs& crs)
{
    return std::exp2(std::round(std::log2(crs.metres_per_unit() / fine_step)));
}

/// Drops the digits that the format will, so that what is checked is what is written.
void keep_printed_digits(Chart& chart, const Format& format)
{
    if (format.significant_digits == 0)
        return;
    const auto shorten = [&](double& value) {
        std::array<char, 32> text{};
        const char* end =
            std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific, format.significant_digits - 1)
                .ptr;
        std::from_chars(text.data(), end, value);
    };
    for (Line* line : chart.lines()) {
        for (Point& p : *line) {
            shorten(p.x);
            shorten(p.y);
        }
    }
}

} // namespace

ChartReport judge_product(const Chart& chart, const Document& document, const ExportOptions& options,
                          Progress& progress)
{
    if (options.judge)
        return options.judge(chart);
    ChartReport report = check_chart(chart, document.survey(), document.amendments(), progress);
    report.rejected_shoal = document.rejected_shoals();
    return report;
}

Chart chart_for_format(const Document& document, const Format& format, const Crs& crs, const ExportOptions& options,
                       ExportResult& result, Progress& progress)
{
    const double coast = coast_of(document, format);
    Chart chart = draw_product(document, format, coast, result, progress);
    double steps_per_unit = format.steps_per_unit;
    if (steps_per_unit > 0) {
        reproject(chart, crs, longest_edge_on_grid(chart, crs, steps_per_unit));
    } else {
        reproject(chart, crs, longest_exact_edge);
        keep_printed_digits(chart, format);
        const std::size_t outlined = chart.land.size();
        band_to_land(chart, coast);
        result.report = judge_product(chart, document, options, progress);
        // Areas far thinner than a millimetre can tangle when they are reprojected, or merely held as doubles.
        // Only then is a chart rounded that need not be. Rounding is no cure for soundings that are left out.
        if (result.report.sound() || result.report.uncovered > 0)
            return chart;
        land_to_band(chart, outlined, coast);
        steps_per_unit = fine_steps_per_unit(crs);
    }
    round_to_grid(chart, steps_per_unit, progress);
    band_to_land(chart, coast);
    keep_printed_digits(chart, format);
    result.report = judge_product(chart, document, options, progress);
    return chart;
}

} // namespace leadline
