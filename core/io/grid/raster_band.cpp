#include "core/io/grid/raster_band.h"

#include "core/base/text.h"
#include "core/io/format.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

constexpr const char* damaged_raster = "The raster is truncated or damaged";

/// The bands that are 0 where this one has no value. GDAL's own mask is only one of a mask, the nodata value and an
/// alpha band, and never an alpha band of floats.
std::vector<GDALRasterBand*> masks_of(GDALRasterBand& band)
{
    std::vector<GDALRasterBand*> masks;
    if (band.GetMaskFlags() != GMF_ALL_VALID && (band.GetMaskFlags() & GMF_ALPHA) == 0)
        masks.push_back(band.GetMaskBand());
    for (GDALRasterBand* other : band.GetDataset()->GetBands())
        if (other != &band && other->GetColorInterpretation() == GCI_AlphaBand)
            masks.push_back(other);
    return masks;
}

std::vector<float> read_companion_file(const Grid& own, const std::string& what, const std::string& path,
                                       const Portion& portion, Progress& progress)
{
    const GdalScope gdal;
    require_file(path);
    const GDALDatasetUniquePtr other = open_raster(gdal, std::filesystem::absolute(path));
    const Grid grid = grid_of(*other);
    if (grid.columns != own.columns || grid.rows != own.rows)
        throw ReadError(fmt::format("The {} raster has the size {} x {}, but the depths have {} x {}.", what,
                                    grid.columns, grid.rows, own.columns, own.rows));
    for (const Point corner : {Point{0, 0}, Point{double(own.columns), 0}, Point{0, double(own.rows)}})
        if (distance(own.column_and_row(grid.at(corner.x, corner.y)), corner) > 0.01)
            throw ReadError(fmt::format("The {} raster covers another extent than the depths.", what));
    GDALRasterBand* named = band_named(*other, what);
    return read_band<float>(gdal, named != nullptr ? *named : *other->GetRasterBand(1), portion, progress);
}

} // namespace

GDALDatasetUniquePtr try_raster(const std::string& name, const char* option)
{
    static const std::vector<const char*> drivers = gdal_drivers(&Format::raster_drivers);
    const std::array<const char*, 2> options{option, nullptr};
    return GDALDatasetUniquePtr(
        GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data(), options.data()));
}

GDALDatasetUniquePtr open_raster(const GdalScope& gdal, const std::string& name, const char* option)
{
    GDALDatasetUniquePtr dataset = try_raster(name, option);
    gdal.check(dataset != nullptr, damaged_raster);
    return dataset;
}

std::optional<std::array<double, 6>> transform_of(GDALDataset& dataset)
{
    std::array<double, 6> transform{};
    if (dataset.GetGeoTransform(transform.data()) == CE_None)
        return transform;
    if (dataset.GetGCPCount() < 2)
        return std::nullopt;
    if (GDALGCPsToGeoTransform(dataset.GetGCPCount(), dataset.GetGCPs(), transform.data(), FALSE) == FALSE)
        throw ReadError("Its control points bend it, so its cells form no grid. Resample it first, with gdalwarp.");
    return transform;
}

Grid grid_of(GDALDataset& dataset)
{
    if (dataset.GetRasterCount() == 0)
        throw ReadError("It holds several grids or none. Extract the one with the depths, with gdal_translate.");
    Grid grid{static_cast<Index>(dataset.GetRasterXSize()), static_cast<Index>(dataset.GetRasterYSize())};
    grid.transform = transform_of(dataset).value_or(grid.transform);
    if (!std::isfinite(length(grid.column_and_row({1, 1}))))
        throw ReadError("Its cells have no size. Give it a position, for instance with gdal_translate -a_ullr.");
    return grid;
}

Grid rows_in_portion(const Grid& whole, const Portion& portion)
{
    const Point corner = whole.at(0, double(portion.begin(whole.rows)));
    Grid grid = whole;
    grid.rows = Index(portion.end(whole.rows) - portion.begin(whole.rows));
    grid.transform[0] = corner.x;
    grid.transform[3] = corner.y;
    if (grid.size() > Grid::max_cells)
        throw ReadError(fmt::format("It has {} cells; the limit is {}, except in tiles.", with_commas(grid.size()),
                                    with_commas(Grid::max_cells)));
    require_memory(double(grid.size()) * sizeof(double), "Its " + counted(grid.size(), "cell"));
    return grid;
}

bool is_nodata(double value, double nodata)
{
    // The largest float is written with anything from 2 to 17 digits.
    constexpr double huge = 1e30;
    constexpr double float_rounding = 1e-7;
    return std::abs(value - nodata) <= float_rounding * std::min(std::abs(nodata), huge) ||
           (std::abs(nodata) >= huge && std::abs(value) >= huge);
}

template <class T>
std::vector<T> read_band(const GdalScope& gdal, GDALRasterBand& band, const Portion& portion, Progress& progress)
{
    const int first_row = static_cast<int>(portion.begin(static_cast<std::size_t>(band.GetYSize())));
    const int end_row = static_cast<int>(portion.end(static_cast<std::size_t>(band.GetYSize())));
    const int columns = band.GetXSize();
    const auto row_size = static_cast<std::size_t>(columns);
    const std::vector<GDALRasterBand*> masks = masks_of(band);
    int has_nodata = FALSE;
    const double nodata = band.GetNoDataValue(&has_nodata);
    const double scale = band.GetScale();
    const double offset = band.GetOffset();
    if (scale == 0 || !std::isfinite(scale + offset))
        throw ReadError(fmt::format("Its values have the scale {} and the offset {}, which leave nothing of them. Mend "
                                    "those, for instance with gdal_translate -a_scale 1 -a_offset 0.",
                                    scale, offset));
    int block_columns = 0;
    int block_rows = 0;
    band.GetBlockSize(&block_columns, &block_rows);
    const int strip_rows = block_rows * std::max(1, 64 / block_rows);

    std::vector<T> values;
    values.reserve(row_size * static_cast<std::size_t>(end_row - first_row));
    std::vector<float> valid;
    for (int top = first_row; top < end_row; top += strip_rows) {
        progress.report("Reading", double(top) / band.GetYSize());
        const int rows = std::min(strip_rows, end_row - top);
        const std::size_t count = row_size * static_cast<std::size_t>(rows);
        values.resize(values.size() + count);
        const std::span<T> strip = std::span(values).last(count);
        const auto read = [&](GDALRasterBand& from, void* to, GDALDataType type) {
            gdal.check(from.RasterIO(GF_Read, 0, top, columns, rows, to, columns, rows, type, 0, 0, nullptr) == CE_None,
                       damaged_raster);
        };
        read(band, strip.data(), sizeof(T) == sizeof(double) ? GDT_Float64 : GDT_Float32);
        for (T& value : strip) {
            const bool absent = !std::isfinite(value) || (has_nodata != FALSE && is_nodata(value, nodata));
            value = static_cast<T>(absent ? no_value : value * scale + offset);
        }
        for (GDALRasterBand* mask : masks) {
            valid.resize(count);
            read(*mask, valid.data(), GDT_Float32);
            for (std::size_t i = 0; i < count; ++i)
                if (!(valid[i] > 0))
                    strip[i] = static_cast<T>(no_value);
            mask->FlushCache();
        }
        band.FlushCache(); // or GDAL would hold a second copy
    }
    return values;
}

template std::vector<float> read_band(const GdalScope&, GDALRasterBand&, const Portion&, Progress&);
template std::vector<double> read_band(const GdalScope&, GDALRasterBand&, const Portion&, Progress&);

GDALRasterBand* band_named(GDALDataset& dataset, const std::string& name)
{
    const std::string wanted = lower_case(name);
    for (GDALRasterBand* band : dataset.GetBands())
        if (std::to_string(band->GetBand()) == name || lower_case(band->GetDescription()) == wanted)
            return band;
    for (GDALRasterBand* band : dataset.GetBands())
        if (lower_case(band->GetDescription()).find(wanted) != std::string::npos)
            return band;
    return nullptr;
}

void read_companion_files(Source& source, const Grid& whole, const ReadOptions& options, const Portion& portion,
                          Progress& progress)
{
    const auto read = [&](const char* what, const std::string& path, std::vector<float>& values) {
        if (!ReadOption::is_path(path))
            return;
        naming_file(path, [&] { values = read_companion_file(whole, what, path, portion, progress); });
        source.assumptions.push_back(fmt::format("{}: {}", what, path));
    };
    read("coherence", options.coherence, source.coherence);
    read("uncertainty", options.uncertainty, source.uncertainty);
}

void require_possible_coherence(const Source& source)
{
    for (std::size_t i = 0; i < source.coherence.size(); ++i)
        if ((source.coherence[i] < 0 || source.coherence[i] > 1) && std::abs(source.depth[i]) < 1e5)
            throw ReadError(fmt::format("Its coherence has values outside 0 to 1, such as {}. Check --coherence.",
                                        source.coherence[i]));
}

std::vector<std::string> parts_of_raster(GDALDataset& dataset, const std::filesystem::path& path)
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler); // a damaged overview is of no concern
    const CPLStringList files(dataset.GetFileList());
    std::vector<std::string> names;
    for (int i = 0; i < files.size(); ++i) {
        const std::filesystem::path name = std::filesystem::path(files[i]).filename();
        if (std::error_code error; name != path.filename() && is_regular_file(path.parent_path() / name, error))
            names.push_back(name);
    }
    std::ranges::sort(names);
    return names;
}

} // namespace leadline
