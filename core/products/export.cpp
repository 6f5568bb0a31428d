#include "core/products/export.h"

#include "core/chart/scaled_chart.h"
#include "core/chart/snap.h"
#include "core/io/chart/chart_file.h"
#include "core/io/chart/s57_writer.h"
#include "core/io/grid/raster_file.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/mesh/tin_file.h"
#include "core/io/text/needle_file.h"
#include "core/measure/error_raster.h"
#include "core/measure/surface_raster.h"
#include "core/platform/files.h"
#include "core/products/report.h"
#include "core/sheet/sheet.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "leadline/errors.h"

#include <fmt/format.h>

#include <ostream>

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// An older Shapefile of the same name may have left a CRS or an index that the new one does not share.
void remove_stale_companions(const fs::path& path, const Crs& crs)
{
    std::error_code absent;
    for (fs::path file : {path, shapefile_of("DEPARE", path), shapefile_of("SOUNDG", path)}) {
        for (const char* index : {".qix", ".sbn", ".sbx"})
            fs::remove(file.replace_extension(index), absent);
        if (!crs.known())
            fs::remove(file.replace_extension(".prj"), absent);
    }
}

bool is_page(const fs::path& path)
{
    return extension_of(path) == ".pdf" || extension_of(path) == ".svg" || extension_of(path) == ".html";
}

bool is_surface(const fs::path& path)
{
    return extension_of(path) == ".tif" || extension_of(path) == ".tiff" || extension_of(path) == ".bag";
}

Crs output_crs(const Crs& working, const fs::path& path, const ExportOptions& options)
{
    if (extension_of(path) == ".000")
        return Crs::wgs84();
    // Sheets and rasters would be distorted in any other.
    return options.crs.empty() || !is_chart_format(path) ? working : Crs::parse(options.crs);
}

/// Where the surface itself is unsafe it gives the depth, since rounding is not to hide that.
Soundings soundings_to_keep_safe(const Document& document, const Crs& crs)
{
    const Mesh& mesh = document.mesh();
    Soundings soundings;
    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.is_checked(v)) {
            soundings.position.push_back(mesh.position[v]);
            soundings.depth.push_back(std::max(mesh.sounding[v].depth, depth_over(mesh, v, hint)));
        }
    }
    reproject(soundings.position, document.survey().crs, crs);
    return soundings;
}

ExportResult export_surface(const Document& document, const fs::path& path, const ExportOptions& options,
                            Progress& progress)
{
    const Mesh& mesh = document.mesh();
    const Survey& survey = document.survey();
    StagedOutput output(path, document.source_files());
    progress.report("Writing", 0);
    Raster raster =
        shoalest_raster(mesh, options.cell_size > 0 ? Grid::covering(summarise(mesh).extent, options.cell_size)
                                                    : natural_grid(mesh, survey));
    if (extension_of(path) == ".bag") {
        write_bag(output.path(), raster, survey.crs);
    } else {
        std::ranges::transform(raster.values, raster.values.begin(), std::negate{});
        write_geotiff(output.path(), raster.grid, survey.crs, {{"elevation", raster.values}});
    }
    Source written = read_raster(output.path(), {}, progress).source;
    std::ranges::transform(written.depth, written.depth.begin(), std::negate{});
    ExportResult result{check_raster(written, survey, document.amendments())};
    result.report.rejected_shoal = document.rejected_shoals();
    result.written = result.report.passed();
    if (result.written)
        output.commit();
    return result;
}

void write_page(const fs::path& path, const Document& document, const Chart& chart, const ExportResult& result)
{
    const Survey& survey = document.survey();
    SheetOptions options{fs::path(survey.sources.front().name).stem().string(), result.report.verdict(), {}};
    if (survey.sources.size() > 1)
        options.title += fmt::format(" and {} more", survey.sources.size() - 1);
    if (survey.boundary.kind == Boundary::Kind::shoreline)
        options.water = survey.boundary.polygons;
    const Drawing sheet = draw_sheet(chart, document.levels(), options);
    if (extension_of(path) == ".pdf")
        write_pdf(path, sheet);
    else
        write_file(path, [&](std::ostream& out) {
            out << (extension_of(path) == ".svg" ? svg_of(sheet) : html_report(document, result, sheet));
        });
}

/// Steps of about 0.03 mm. A power of two scales without rounding.
double fine_steps_per_unit(const Crs& crs)
{
    return std::exp2(std::round(std::log2(crs.metres_per_unit() / 3e-5)));
}

/// Any output but a surface. To `untangle` it, its lines are made afresh on a fine lattice.
ExportResult export_drawn(const Document& document, const fs::path& path, const ExportOptions& options, bool untangle,
                          Progress& progress)
{
    const Survey& survey = document.survey();
    const Crs crs = output_crs(survey.crs, path, options);
    const auto inputs = document.source_files();
    std::optional<StagedOutput> output(std::in_place, path, inputs);

    const bool s57 = extension_of(path) == ".000";
    ExportResult result;
    Chart chart;
    if (const auto selection = document.scaled_for()) {
        ScaledChart scaled =
            draw_scaled_chart(document.mesh(), document.levels(), *selection, s57 ? s57_resolution : 0, progress);
        result.breaches = breaches_of(scaled, selection->paper);
        chart = std::move(scaled.chart);
    } else {
        chart = draw_chart(document.mesh(), document.levels(), progress);
    }
    result.printed = chart.soundings.size();
    chart.crs = survey.crs;
    reproject(chart, crs, s57 ? 300 : 25);
    if (s57 || untangle)
        snap_to_lattice(chart, s57 ? s57_steps_per_degree : fine_steps_per_unit(crs),
                        soundings_to_keep_safe(document, crs), progress);

    Chart read_back;
    if (!is_page(path)) {
        progress.report("Writing", 0);
        write_chart(output->path(), chart);
        if (!options.allow_unsafe)
            chart = {}; // it will not be written again, and a large one needs the room
        read_back = read_chart(output->path());
        read_back.crs = crs; // DXF has none
    }
    if (options.judge) {
        result.report = options.judge(is_page(path) ? chart : read_back);
    } else {
        result.report = check_chart(is_page(path) ? chart : read_back, survey, document.amendments(), progress);
        result.report.rejected_shoal = document.rejected_shoals();
    }
    if (!result.report.sound() || (!result.report.safe() && !options.allow_unsafe))
        return result;

    if (!result.report.safe())
        chart.warning = result.report.verdict();
    if (is_page(path))
        write_page(output->path(), document, chart, result);
    else if (!result.report.safe())
        write_chart(output.emplace(path, inputs).path(), chart);
    output->commit();
    if (extension_of(path) == ".shp")
        remove_stale_companions(path, crs);
    result.written = true;
    return result;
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
    if (!is_chart_format(path) && !is_page(path) && !is_surface(path))
        throw UsageError(path.string() + ": A chart's extension must be .gpkg, .geojson, .shp, .dxf or .000; .pdf or "
                                         ".svg for a sheet; .html for a report; or .tif or .bag for the surface.");
}

void require_chartable(const Survey& survey, bool scaled, const fs::path& path, const ExportOptions& options)
{
    require_chart_format(path);
    require_water_level(survey);
    const bool s57 = extension_of(path) == ".000";
    if (s57 && !scaled)
        throw UsageError("An S-57 cell is made for a scale. Generalise first, or give --scale.");
    if (!survey.crs.known() && (s57 || extension_of(path) == ".bag" || Crs::parse(options.crs).known()))
        throw OptionNeeded("crs", "The survey states no CRS, which this output needs. Give it with --crs.");
}

ExportResult export_chart(const Document& document, const fs::path& path, const ExportOptions& options,
                          Progress& progress)
{
    require_chartable(document.survey(), document.scaled_for().has_value(), path, options);
    if (is_surface(path))
        return export_surface(document, path, options, progress);
    ExportResult result = export_drawn(document, path, options, false, progress);
    // Areas far thinner than a millimetre can tangle when they are reprojected, or merely rounded to doubles.
    if (!result.report.sound() && result.report.uncovered == 0 && extension_of(path) != ".000")
        result = export_drawn(document, path, options, true, progress);
    return result;
}

void export_tin(const Mesh& mesh, const Crs& crs, const fs::path& path, std::span<const fs::path> inputs)
{
    require_tin_format(path);
    StagedOutput output(path, inputs);
    write_tin(output.path(), Tin(mesh, crs));
    output.commit();
}

void export_errors(const Mesh& mesh, const Survey& survey, const fs::path& path, std::span<const fs::path> inputs)
{
    const Raster errors = error_raster(mesh, survey);
    export_bands(errors.grid, survey.crs, {{"surface depth minus sounding depth", errors.values}}, path, inputs);
}

void export_bands(const Grid& grid, const Crs& crs, const std::vector<RasterBand>& bands, const fs::path& path,
                  std::span<const fs::path> inputs)
{
    require_geotiff(path);
    StagedOutput output(path, inputs);
    write_geotiff(output.path(), grid, crs, bands);
    output.commit();
}

void export_difference(const Difference& difference, const Crs& crs, const fs::path& path,
                       std::span<const fs::path> inputs)
{
    std::vector<RasterBand> bands{{"second depth minus first depth", difference.change.values}};
    if (!difference.significant.empty())
        bands.push_back({"the same where it exceeds the uncertainty, else 0", difference.significant});
    export_bands(difference.change.grid, crs, bands, path, inputs);
}

void export_needles(std::span<const Needle> needles, const fs::path& path, std::span<const fs::path> inputs)
{
    StagedOutput output(path, inputs);
    write_needles(output.path(), needles);
    output.commit();
}

} // namespace leadline
