#include "core/products/export.h"

#include "core/io/chart/chart_file.h"
#include "core/products/estimated_water.h"
#include "core/products/product_chart.h"
#include "core/products/product_crs.h"
#include "core/products/product_land.h"
#include "core/products/product_sheet.h"
#include "core/products/product_surface.h"
#include "core/products/same_chart.h"
#include "core/products/staging.h"
#include "leadline/errors.h"

#include <fmt/format.h>

// Every product goes the same way: it is drawn, rounded to its format's grid, written aside, read back, checked, and
// only then renamed into place. export_chart() sets the place aside and renames; a stage_ function does the rest
// for one kind of product, and sets `written` if the file is fit to take its place.

namespace leadline {
namespace {

namespace fs = std::filesystem;

struct ExportJob {
    const Document& document;
    const Format& format;
    const ExportOptions& options;
    Crs crs;
    const StagedOutput& output;
    Progress& progress;
};

/// A file that was just written and cannot be read was not written whole, whatever its library reported.
template <class Read>
auto read_back(const fs::path& path, const Read& read)
{
    try {
        return read();
    } catch (const ReadError& error) {
        throw WriteError(fmt::format("{} could not be written whole; the disk may be full. Reading it back failed: {}",
                                     path.filename().string(), error.what()));
    }
}

/// The chart to write, or nothing if it must not be. An unsafe one that is allowed carries its verdict.
std::optional<Chart> chart_fit_to_write(const ExportJob& job, ExportResult& result)
{
    Chart chart = chart_for_format(job.document, job.format, job.crs, job.options, result, job.progress);
    if (!result.report.sound() || (!result.report.safe() && !job.options.allow_unsafe))
        return std::nullopt;
    if (!result.report.safe())
        chart.warning = result.report.verdict();
    return chart;
}

ExportResult stage_chart(const ExportJob& job)
{
    ExportResult result;
    std::optional<Chart> chart = chart_fit_to_write(job, result);
    if (!chart)
        return result;
    mark_approximate(*chart, job.document);
    job.progress.report("Writing", 0);
    copy_older_layers(job.output, job.format);
    write_chart(job.output.path(), *chart);

    Chart written = read_back(job.output.path(), [&] {
        Chart found = read_chart(job.output.path());
        if (found.contours.size() < chart->contours.size())
            throw ReadError("Some contours are missing.");
        return found;
    });
    // The check of the chart holds for the file if that has the very same lines. If not, the file itself is judged.
    const bool warns = !chart->warning.empty();
    if (!same_lines_and_areas(*chart, written)) {
        written.crs = chart->crs; // not every format holds one
        chart.reset();            // a large one needs the room
        result.report = judge_product(written, job.document, job.options, job.progress);
    }
    result.written = result.report.sound() && (result.report.safe() || warns);
    return result;
}

/// A sheet or a report cannot be read back, so its check is that of the chart that it shows.
ExportResult stage_page(const ExportJob& job)
{
    require_sheet_possible(job.document, job.format);
    ExportResult result;
    const std::optional<Chart> chart = chart_fit_to_write(job, result);
    if (!chart)
        return result;
    const Drawing sheet = sheet_of(job.document, *chart, result.report, job.options, job.progress).drawing;
    if (job.format.writes(Content::report))
        job.format.write_report(job.output.path(), job.document, result, sheet);
    else
        job.format.write_sheet(job.output.path(), sheet);
    result.written = true;
    return result;
}

/// A raster has no place for a warning, so an unsafe one is never written.
ExportResult stage_surface(const ExportJob& job)
{
    const Survey& survey = job.document.survey();
    job.progress.report("Writing", 0);
    write_surface(job.document, job.format, surface_grid(job.document, job.options), job.output.path());

    Source written = read_back(
        job.output.path(), [&] { return job.format.read_soundings(job.output.path(), {}, job.progress, {}).source; });
    for (double& value : written.depth)
        value = survey.water_level - value; // the file has heights
    ExportResult result{check_raster(written, survey, job.document.amendments())};
    result.report.rejected_shoal = job.document.rejected_shoals();
    result.written = result.report.passed();
    return result;
}

std::vector<Doubt> doubts_about_product(const Document& document, const Format& format, const Crs& crs)
{
    std::vector<Doubt> doubts = datum_shift_doubts(document, format, crs);
    if (!format.writes(Content::surface))
        std::ranges::move(doubts_about_land(document), std::back_inserter(doubts));
    return doubts;
}

const Format& require_product_format(const fs::path& path)
{
    if (const Format* format = product_format(path))
        return *format;
    const auto endings = [](Content content) { return endings_of(formats_writing(content)); };
    throw UsageError(fmt::format(
        "{}: A chart's extension must be {}; {} for a sheet; {} for a report; or {} for the surface.", path.string(),
        endings(Content::chart), endings(Content::sheet), endings(Content::report), endings(Content::surface)));
}

} // namespace

std::vector<Breach> breaches_of(const ScaledChart& scaled, const Paper& paper)
{
    std::vector<Breach> breaches = find_breaches(scaled.chart.contours, paper);
    for (const Point p : scaled.selection.failing)
        breaches.push_back({Breach::Kind::triangle_test, p});
    for (const Point p : scaled.selection.unprintable)
        breaches.push_back({Breach::Kind::unprintable, p});
    return breaches;
}

void require_chart_format(const fs::path& path)
{
    require_product_format(path);
}

void require_chartable(const Survey& survey, bool scaled, const fs::path& path, const ExportOptions& options)
{
    const Format& format = require_product_format(path);
    require_water_level(survey);
    if (format.needs_scale && !scaled)
        throw UsageError(
            fmt::format("A chart in {} is made for a scale. Generalise first, or give --scale.", format.title));
    if (!survey.crs.known() && (format.needs_crs || Crs::parse(options.crs).known()))
        throw OptionNeeded("crs", "The survey states no CRS, which this output needs. Give it with --crs.");
}

void require_exportable(const Document& document, const fs::path& path, const ExportOptions& given, double scale)
{
    const Format& format = require_product_format(path);
    output_crs(document, format, given);
    if (format.writes(Content::surface))
        surface_grid(document, given);
    if (format.writes(Content::sheet) || format.writes(Content::report))
        require_sheet_possible(document, format, scale);
}

std::vector<Doubt> doubts_about_export(const Document& document, const fs::path& path, const ExportOptions& given)
{
    const Format& format = require_product_format(path);
    return doubts_about_product(document, format, output_crs(document, format, given));
}

ExportResult stage_product(const Document& document, StagedOutput& output, const ExportOptions& given,
                           Progress& progress)
{
    ExportOptions options = given;
    if (options.crs.empty())
        options.crs = document.settings().crs;
    require_chartable(document.survey(), document.scaled_for().has_value(), output.destination(), options);
    const Format& format = require_product_format(output.destination());
    claim_place(output, format);
    const ExportJob job{document, format, options, output_crs(document, format, options), output, progress};

    ExportResult result;
    if (format.writes(Content::chart))
        result = stage_chart(job);
    else if (format.writes(Content::surface))
        result = stage_surface(job);
    else
        result = stage_page(job);
    result.doubts = doubts_about_product(document, format, job.crs);
    return result;
}

ExportResult export_chart(const Document& document, const fs::path& path, const ExportOptions& given,
                          Progress& progress)
{
    StagedOutput output(path, document.source_files());
    ExportResult result = stage_product(document, output, given, progress);
    if (result.written)
        output.commit();
    return result;
}

} // namespace leadline
