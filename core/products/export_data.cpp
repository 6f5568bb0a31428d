#include "core/chart/charted_extent.h"
#include "core/io/mesh/tin_file.h"
#include "core/io/text/needle_file.h"
#include "core/measure/error_raster.h"
#include "core/products/product_datum.h"
#include "core/products/staging.h"

// The outputs that promise no safe depth, and so have nothing to be checked against. They are written aside and
// renamed.

namespace leadline {

void stage_tin(const Mesh& mesh, const Crs& crs, const Heights& heights, StagedOutput& output)
{
    const Format& format = require_format(output.destination(), formats_writing(Content::tin), "A TIN");
    claim_place(output, format);
    copy_older_layers(output, format);
    format.write_tin(output.path(), Tin(ChartedMesh(mesh).mesh(), crs, heights));
}

void export_tin(const Mesh& mesh, const Crs& crs, const std::filesystem::path& path,
                std::span<const std::filesystem::path> inputs)
{
    StagedOutput output(path, inputs);
    stage_tin(mesh, crs, {}, output);
    output.commit();
}

void export_tin_of(const Document& document, const std::filesystem::path& path)
{
    StagedOutput output(path, document.source_files());
    stage_tin(document.mesh(), document.survey().crs, heights_of(document), output);
    output.commit();
}

void export_bands(const Grid& grid, const Crs& crs, const std::vector<RasterBand>& bands,
                  const std::filesystem::path& path, std::span<const std::filesystem::path> inputs)
{
    const Format& format = require_band_format(path);
    StagedOutput output(path, inputs);
    format.write_bands(output.path(), grid, crs, bands);
    output.commit();
}

void stage_errors(const Mesh& mesh, const Survey& survey, StagedOutput& output)
{
    const Format& format = require_band_format(output.destination());
    const Raster errors = error_raster(mesh, survey);
    format.write_bands(output.path(), errors.grid, survey.crs, {{"surface depth minus sounding depth", errors.values}});
}

void export_errors(const Mesh& mesh, const Survey& survey, const std::filesystem::path& path,
                   std::span<const std::filesystem::path> inputs)
{
    StagedOutput output(path, inputs);
    stage_errors(mesh, survey, output);
    output.commit();
}

void export_difference(const Difference& difference, const Crs& crs, const std::filesystem::path& path,
                       std::span<const std::filesystem::path> inputs)
{
    std::vector<RasterBand> bands{{"second depth minus first depth", difference.change.values}};
    if (!difference.significant.empty())
        bands.push_back({"the same where it exceeds the uncertainty, else 0", difference.significant});
    export_bands(difference.change.grid, crs, bands, path, inputs);
}

void export_needles(std::span<const Needle> needles, const std::filesystem::path& path,
                    std::span<const std::filesystem::path> inputs)
{
    require_needle_format(path);
    StagedOutput output(path, inputs);
    write_needles(output.path(), needles);
    output.commit();
}

} // namespace leadline
