#include "core/project/export.h"

#include "core/analyze/error_raster.h"
#include "core/base/error.h"
#include "core/clean/reject.h"
#include "core/io/chart_file.h"
#include "core/io/files.h"
#include "core/io/geotiff_writer.h"
#include "core/io/needle_file.h"
#include "core/io/tin_file.h"
#include "core/tin/fit.h"

namespace leadline {
namespace {

namespace fs = std::filesystem;

/// An older Shapefile of the same name may have left a CRS or an index that the new one does not share.
void remove_stale_companions(const fs::path& path, const Crs& crs)
{
    std::error_code absent;
    for (fs::path file : {path, shapefile_of_areas(path)}) {
        for (const char* index : {".qix", ".sbn", ".sbx"})
            fs::remove(file.replace_extension(index), absent);
        if (!crs.known())
            fs::remove(file.replace_extension(".prj"), absent);
    }
}

/// Judged against the surface, which finds more than the chart's depth bands would.
std::vector<UnsafeSounding> rejected_shoals(const Mesh& mesh)
{
    std::vector<UnsafeSounding> shoals;
    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        if (mesh.sounding[v].rejected == 0 || mesh.role[v] == Role::outside)
            continue;
        if (const double depth = depth_over(mesh, v, hint); depth > mesh.sounding[v].depth + 1e-6)
            shoals.push_back({mesh.position[v], mesh.sounding[v].depth, depth});
    }
    sort_worst_first(shoals);
    return shoals;
}

} // namespace

ExportResult export_chart(const Document& document, const fs::path& path, const ExportOptions& options,
                          Progress& progress)
{
    require_chart_format(path);
    const Survey& survey = document.survey();
    require_water_level(survey);
    const Crs crs = options.crs.empty() ? survey.crs : Crs::parse(options.crs);
    if (crs.known() && !survey.crs.known())
        throw OptionNeeded("crs", "The survey states no CRS, so the chart cannot be converted. Give it with --crs.");
    const auto inputs = document.source_files();
    std::optional<StagedOutput> output(std::in_place, path, inputs);

    Chart chart = draw_chart(document.mesh(), document.levels(), progress);
    chart.crs = survey.crs;
    reproject(chart, crs);
    progress.report("Writing", 0);
    write_chart(output->path(), chart);
    Chart written = read_chart(output->path());
    written.crs = crs; // DXF has none
    ExportResult result{check_chart(written, survey, rejected_positions(document.mesh()), progress)};
    result.report.rejected_shoal = rejected_shoals(document.mesh());
    if (!result.report.sound() || (!result.report.safe() && !options.allow_unsafe))
        return result;

    if (!result.report.safe()) {
        chart.warning = result.report.verdict();
        write_chart(output.emplace(path, inputs).path(), chart);
    }
    output->commit();
    if (extension_of(path) == ".shp")
        remove_stale_companions(path, crs);
    result.written = true;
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
    require_geotiff(path);
    StagedOutput output(path, inputs);
    const Raster errors = error_raster(mesh, survey);
    write_geotiff(output.path(), errors.grid, survey.crs, {{"surface depth minus sounding depth", errors.values}});
    output.commit();
}

void export_needles(std::span<const Needle> needles, const fs::path& path, std::span<const fs::path> inputs)
{
    StagedOutput output(path, inputs);
    write_needles(output.path(), needles);
    output.commit();
}

} // namespace leadline
