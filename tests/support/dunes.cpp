#include "tests/support/dunes.h"

#include "core/io/gdal_support.h"
#include "core/tin/locate.h"

namespace leadline::test {

Truth::Truth(const std::filesystem::path& raster)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(raster.c_str()));
    const int columns = dataset->GetRasterXSize();
    const int rows = dataset->GetRasterYSize();
    depth_.resize(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows));
    gdal.check(dataset->GetRasterBand(3)->RasterIO(GF_Read, 0, 0, columns, rows, depth_.data(), columns, rows,
                                                   GDT_Float64, 0, 0) == CE_None,
               "No truth");
    for (double& z : depth_)
        z = -z;
}

std::pair<double, double> Truth::judge(const Survey& survey, std::span<const Needle> needles) const
{
    const Source& source = survey.sources.front();
    const auto is_off = [&](std::size_t cell) { return std::abs(source.depth[cell] - depth_[cell]) > 1; };
    double off = 0;
    source.for_each([&](std::size_t cell) { off += is_off(cell) ? 1 : 0; });
    const auto found = double(std::ranges::count_if(
        needles, [&](const Needle& needle) { return is_off(source.grid->cell_at(needle.position).value()); }));
    return {found / off, (double(needles.size()) - found) / (double(depth_.size()) - off)};
}

double Truth::rms_after_simplifying(Document& document, const std::string& weighting) const
{
    const std::size_t vertices = depth_.size() / 100;
    double sum = 0;
    document.try_out(
        {"simplify", {{"vertices", double(vertices)}, {"weighting", weighting}, {"safe", false}}}, no_progress(),
        [&](const Delta&) {
            Index hint = 0;
            for (std::size_t cell = 0; cell < depth_.size(); ++cell)
                sum += std::pow(
                    depth_at(document.mesh(), document.survey().sources.front().grid->centre(cell), hint).value() -
                        depth_[cell],
                    2);
        });
    return std::sqrt(sum / double(depth_.size()));
}

} // namespace leadline::test
