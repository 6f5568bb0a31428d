#include "core/sheet/paper_sizes.h"

#include "core/base/text.h"
#include "core/chart/paper.h"
#include "core/survey/crs_facts.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

using Orientation = SheetSettings::Orientation;

constexpr std::array<PaperSize, 11> papers{{{"A4", 210, 297},
                                            {"A3", 297, 420},
                                            {"A2", 420, 594},
                                            {"A1", 594, 841},
                                            {"A0", 841, 1189},
                                            {"Letter", 215.9, 279.4},
                                            {"Legal", 215.9, 355.6},
                                            {"Tabloid", 279.4, 431.8},
                                            {"ANSI C", 431.8, 558.8},
                                            {"ANSI D", 558.8, 863.6},
                                            {"ANSI E", 863.6, 1117.6}}};

// In millimetres.
constexpr double blank_edge = 7; ///< most printers cannot reach the outer 5
constexpr double frame_inset = blank_edge + SheetLayout::border;
constexpr double block_height = 42; ///< on A4, below the frame
constexpr double block_width = 58;  ///< on A4, beside it
constexpr double block_gap = 2;
/// Between the survey and the frame, so that a figure at its very edge is whole.
constexpr double least_clearance = 3;
constexpr double cut_clearance = 6;
/// Of the frame of a sheet that is cut to its chart: the title block needs that much.
constexpr double narrowest_frame = 170;
/// A chart with a shorter diagonal is a speck on its paper, and the scale most likely mistyped.
constexpr double smallest_chart = 10;
/// One with a longer diagonal would cover a hall's floor.
constexpr double largest_chart = 50'000;

/// The largest scale that a chart may have is 1:20.
constexpr double least_denominator = 20;

std::string paper_key(std::string_view name)
{
    std::string key = lower_case(name);
    std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == '_'; });
    return key;
}

/// What the frame must hold, in metres east and north.
Box ground_to_show(const SheetSettings& sheet, const Box& charted, const Crs& crs)
{
    Box box = charted;
    if (const auto& extent = sheet.extent)
        box = {{(*extent)[0], (*extent)[1]}, {(*extent)[2], (*extent)[3]}};
    const Compass compass = Compass::at(charted.centre(), crs);
    return bounds(std::array{compass.turned(box.min), compass.turned(box.max)});
}

/// All but the ground.
SheetLayout page_of(const PaperSize& paper, Orientation orientation)
{
    const bool landscape = orientation == Orientation::landscape;
    SheetLayout layout;
    layout.page = landscape ? Point{paper.height, paper.width} : Point{paper.width, paper.height};
    // A large sheet is read from further away, but not in proportion.
    layout.lettering = std::sqrt(paper.width / papers.front().width);
    layout.frame = Box{{0, 0}, layout.page}.grown(-frame_inset);
    layout.title_block = Box{{0, 0}, layout.page}.grown(-blank_edge);
    if (landscape) {
        layout.title_block.min.x = layout.title_block.max.x - block_width * layout.lettering;
        layout.frame.max.x = layout.title_block.min.x - block_gap - SheetLayout::border;
    } else {
        layout.title_block.min.y = layout.title_block.max.y - block_height * layout.lettering;
        layout.frame.max.y = layout.title_block.min.y - block_gap - SheetLayout::border;
    }
    return layout;
}

/// The scale at which the ground just fits.
double tightest_scale(const PaperSize& paper, Orientation orientation, const SheetSettings& sheet, const Box& ground)
{
    const Box room = page_of(paper, orientation).frame.grown(sheet.extent ? 0 : -least_clearance);
    return 1000 * std::max(ground.width() / room.width(), ground.height() / room.height());
}

Orientation orientation_on(const PaperSize& paper, const SheetSettings& sheet, const Box& ground)
{
    if (sheet.orientation != Orientation::automatic)
        return sheet.orientation;
    const bool wide = tightest_scale(paper, Orientation::landscape, sheet, ground) <
                      tightest_scale(paper, Orientation::portrait, sheet, ground);
    return wide ? Orientation::landscape : Orientation::portrait;
}

double tightest_scale(const PaperSize& paper, const SheetSettings& sheet, const Box& ground)
{
    // An extent that was taken from the frame of a sheet must fit that frame again, whatever the rounding.
    constexpr double hair = 1e-9;
    return tightest_scale(paper, orientation_on(paper, sheet, ground), sheet, ground) * (1 - hair);
}

double round_scale_above(double scale)
{
    // No step is over a quarter, so the chart is at least four fifths of the size that would just fit.
    constexpr std::array series{100.0, 125.0, 150.0, 175.0, 200.0, 250.0, 300.0, 350.0, 400.0,
                                450.0, 500.0, 550.0, 600.0, 700.0, 750.0, 800.0, 900.0, 1000.0};
    scale = std::max(scale, least_denominator);
    const double power = std::pow(10, std::floor(std::log10(scale)));
    return *std::min(std::ranges::lower_bound(series, 100 * scale / power), series.end() - 1) * power / 100;
}

const PaperSize& paper_of(const SheetSettings& sheet)
{
    return paper_named(sheet.paper.empty() ? "A3" : sheet.paper);
}

void require_extent_on_survey(const SheetSettings& sheet, const Box& charted)
{
    if (!sheet.extent)
        return;
    const auto [west, south, east, north] = *sheet.extent;
    const std::string survey = fmt::format("The survey reaches from {:.0f}, {:.0f} to {:.0f}, {:.0f}.", charted.min.x,
                                           charted.min.y, charted.max.x, charted.max.y);
    if (!std::isfinite(west + south + east + north) || west >= east || south >= north)
        throw UsageError("The sheet's extent must be west, south, east and north, in that order, with some ground "
                         "between them. " +
                         survey);
    constexpr double least_side = 0.2; // metres: 10 mm at the largest scale
    constexpr double widest = 100;     // times the survey, which is then a speck
    const Box box{{west, south}, {east, north}};
    if (std::min(box.width(), box.height()) < least_side || box.diagonal() > widest * charted.diagonal())
        throw UsageError(fmt::format("The sheet's extent of {:.4g} x {:.4g} m makes no sense here. {}", box.width(),
                                     box.height(), survey));
    if (!charted.overlaps(box))
        throw UsageError("The sheet's extent holds none of the survey. " + survey);
}

/// The smallest paper that holds the chart, of the same series as `given` if there is one.
const PaperSize* paper_that_fits(const PaperSize& given, const SheetSettings& sheet, const Box& ground, double scale)
{
    const auto is_iso = [](const PaperSize& paper) { return std::string_view(paper.name).size() == 2; };
    for (const bool same_series : {true, false})
        for (const PaperSize& paper : papers)
            if ((is_iso(paper) == is_iso(given)) == same_series && tightest_scale(paper, sheet, ground) <= scale)
                return &paper;
    return nullptr;
}

} // namespace

std::span<const PaperSize> paper_sizes()
{
    return papers;
}

const PaperSize& paper_named(std::string_view name)
{
    std::vector<std::string_view> names;
    for (const PaperSize& paper : papers) {
        if (paper_key(paper.name) == paper_key(name))
            return paper;
        names.emplace_back(paper.name);
    }
    throw UsageError(fmt::format("There is no paper called \"{}\". Choose one of {}.", name, fmt::join(names, ", ")));
}

Orientation orientation_for(const SheetSettings& sheet, const Box& charted, const Crs& crs)
{
    return orientation_on(paper_of(sheet), sheet, ground_to_show(sheet, charted, crs));
}

double scale_to_fill(const SheetSettings& sheet, const Box& charted, const Crs& crs)
{
    require_extent_on_survey(sheet, charted);
    return round_scale_above(tightest_scale(paper_of(sheet), sheet, ground_to_show(sheet, charted, crs)));
}

void require_sheet_fits(const SheetSettings& sheet, const Box& charted, double scale, const Crs& crs)
{
    const PaperSize& paper = paper_of(sheet);
    const double filling = scale_to_fill(sheet, charted, crs);
    if (scale == 0 || scale == filling)
        return;
    const Box ground = ground_to_show(sheet, charted, crs);
    const std::string size = fmt::format("At {} the chart would be {} x {} mm", scale_text(scale),
                                         rounded_with_commas(1000 * ground.width() / scale),
                                         rounded_with_commas(1000 * ground.height() / scale));
    if (1000 * ground.diagonal() / scale < smallest_chart)
        throw UsageError(
            fmt::format("{}, which is too small to read. It fills {} at {}.", size, paper.name, scale_text(filling)));
    if (sheet.paper.empty() && 1000 * ground.diagonal() / scale > largest_chart)
        throw UsageError(
            fmt::format("{}, which is too large to print. It fills {} at {}.", size, paper.name, scale_text(filling)));
    if (sheet.paper.empty() || tightest_scale(paper, sheet, ground) <= scale)
        return;

    SheetSettings either_way = sheet;
    either_way.orientation = Orientation::automatic;
    const auto in_words = [&](const PaperSize& size_of_paper, const SheetSettings& turned) {
        const bool landscape = orientation_on(size_of_paper, turned, ground) == Orientation::landscape;
        return fmt::format("{} {}", size_of_paper.name, landscape ? "landscape" : "portrait");
    };
    const PaperSize* larger = paper_that_fits(paper, either_way, ground, scale);
    throw UsageError(fmt::format("{}, which does not fit {}. It fits that at {}{}.", size, in_words(paper, sheet),
                                 scale_text(filling),
                                 larger != nullptr ? fmt::format(", or {} at this scale", in_words(*larger, either_way))
                                                   : "; at this scale no paper is large enough for all of it"));
}

SheetLayout lay_out_sheet(const SheetSettings& sheet, const Box& charted, double scale, const Crs& crs)
{
    const Box ground = ground_to_show(sheet, charted, crs);
    const double metres_per_mm = Paper{scale}.mm(1);
    SheetLayout layout;
    if (sheet.paper.empty()) {
        Point size = Point{ground.width(), ground.height()} * (1 / metres_per_mm);
        if (!sheet.extent)
            size = {std::max(size.x + 2 * cut_clearance, narrowest_frame), size.y + 2 * cut_clearance};
        layout.page = Point{std::max(size.x, narrowest_frame), size.y + block_gap + block_height} +
                      Point{frame_inset, frame_inset} * 2;
        const Point corner{(layout.page.x - size.x) / 2, frame_inset};
        layout.frame = {corner, corner + size};
        layout.title_block = Box{{0, 0}, layout.page}.grown(-blank_edge);
        layout.title_block.min.y = layout.title_block.max.y - block_height;
    } else {
        const PaperSize& paper = paper_of(sheet);
        layout = page_of(paper, orientation_on(paper, sheet, ground));
    }
    const Point half = Point{layout.frame.width(), layout.frame.height()} * (metres_per_mm / 2);
    layout.ground = {ground.centre() - half, ground.centre() + half};
    return layout;
}

} // namespace leadline
