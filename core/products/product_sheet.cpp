#include "core/products/product_sheet.h"

#include "core/chart/charted_extent.h"
#include "core/pipeline/bed_estimate.h"
#include "core/products/estimated_water.h"
#include "core/products/product_crs.h"
#include "core/products/product_datum.h"
#include "core/products/product_land.h"
#include "core/products/sheet_sources.h"
#include "core/screen/screening.h"
#include "core/survey/tracks.h"

#include <fmt/format.h>

namespace leadline {
namespace {

std::string name_of_survey(const Survey& survey)
{
    const std::filesystem::path name(survey.sources.front().name);
    const std::string first = (name.extension() == ".gz" ? name.stem() : name).stem().string();
    return survey.sources.size() > 1 ? fmt::format("{} and {} more", first, survey.sources.size() - 1) : first;
}

/// The accepted soundings of each line, without what is too fine for the paper.
std::vector<Line> tracks_on_sheet(const Document& document, const Paper& paper)
{
    std::vector<Line> lines;
    for (const Track& track : find_tracks(document.survey())) {
        const Line& positions = document.survey().sources[track.source].positions;
        Line line;
        for (Index i = track.first; i < track.end; ++i)
            if (!is_rejected(document.statuses().of({track.source, i})) &&
                (line.empty() || i + 1 == track.end || distance(positions[i], line.back()) > paper.mm(0.5)))
                line.push_back(positions[i]);
        if (line.size() > 1)
            lines.push_back(std::move(line));
    }
    return lines;
}

/// Those about the survey, and those about the sheet itself.
std::vector<Doubt> doubts_on_sheet(const Document& document, const ExportOptions& options, Progress& progress)
{
    std::vector<Doubt> doubts = options.doubts ? *options.doubts : document.doubts(progress);
    const Format& format = *formats_writing(Content::sheet).front();
    for (const auto& more : {datum_shift_doubts(document, format, document.survey().crs), doubts_about_land(document)})
        for (const Doubt& doubt : more)
            if (std::ranges::count(doubts, doubt) == 0)
                doubts.push_back(doubt);
    return doubts;
}

} // namespace

void require_sheet_possible(const Document& document, const Format& format, double scale)
{
    if (scale == 0)
        scale = document.scaled_for() ? document.scaled_for()->paper.scale : document.settings().scale;
    const SheetSettings& sheet = document.settings().sheet;
    const Box charted = charted_extent(document.mesh());
    require_sheet_fits(sheet, charted, scale, document.survey().crs);
    if (format.write_sheet == write_pdf && scale > 0)
        require_pdf_size(lay_out_sheet(sheet, charted, scale, document.survey().crs).page);
}

ProductSheet sheet_of(const Document& document, const Chart& chart, const ChartReport& report,
                      const ExportOptions& options, Progress& progress)
{
    const ChartSettings& settings = document.settings();
    const Survey& survey = document.survey();
    SheetOptions sheet{.title = settings.title.empty() ? name_of_survey(survey) : settings.title,
                       .verdict = report.verdict(),
                       .water = {},
                       .datum = depth_datum_of(document),
                       .extent = charted_extent(document.mesh()),
                       .settings = settings.sheet,
                       .scale = settings.scale};
    if (survey.boundary.kind == Boundary::Kind::shoreline)
        sheet.water = survey.boundary.polygons;
    sheet.outlined_land = given_land(document);
    if (const std::vector<Doubt> doubts = doubts_on_sheet(document, options, progress); !doubts.empty())
        sheet.doubts = "But " + remaining(doubts) + ".";

    if (const auto water = EstimatedWater::of(document, sheet_scale(chart, sheet)))
        sheet.estimated = [water](Point p) { return water->contains(p); };
    if (has_corridor(document))
        sheet.tracks = tracks_on_sheet(document, Paper{sheet_scale(chart, sheet)});
    const PageMap map(sheet.settings, sheet.extent, sheet_scale(chart, sheet), chart.crs);
    SheetSources sources = sheet_sources(document, map.on_ground(map.frame()), progress);
    sheet.sources = std::move(sources.listed);
    // A survey that is charted in tiles has left only a sample here, which tells neither counts nor dates.
    if (options.judge)
        for (SheetSource& source : sheet.sources)
            source = {.name = source.name + " (a sample)", .cover = source.cover};
    else if (sheet.settings.dates.empty())
        sheet.settings.dates = sources.dates;
    return {draw_sheet(chart, document.levels(), sheet, progress), map,
            sheet.verdict + (sheet.doubts.empty() ? "" : ". " + sheet.doubts)};
}

} // namespace leadline
