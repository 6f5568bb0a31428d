#include "core/project/export.h"

#include "core/base/error.h"
#include "core/io/chart_file.h"
#include "core/io/files.h"
#include "core/io/tin_file.h"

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
    const auto inputs = document.inputs().all_files();
    std::optional<StagedOutput> output(std::in_place, path, inputs);

    Chart chart = draw_chart(document.mesh(), document.levels(), progress);
    chart.crs = survey.crs;
    reproject(chart, crs);
    progress.report("Writing", 0);
    write_chart(output->path(), chart);
    Chart written = read_chart(output->path());
    written.crs = crs; // DXF has none
    ExportResult result{check_chart(written, survey, progress)};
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

void export_tin(const Document& document, const fs::path& path)
{
    require_tin_format(path);
    StagedOutput output(path, document.inputs().all_files());
    write_tin(output.path(), Tin(document.mesh(), document.survey().crs));
    output.commit();
}

} // namespace leadline
