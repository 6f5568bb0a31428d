#include "core/io/grid/raster_file.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/format.h"
#include "core/io/gdal_support.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "core/platform/memory.h"
#include "leadline/errors.h"

#include <fmt/core.h>

#include <cstring>

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* damaged = "The raster is truncated or damaged";

const char* const* raster_drivers()
{
    static const std::vector<const char*> names = gdal_drivers(&Format::raster_drivers);
    return names.data();
}

GDALDatasetUniquePtr open_raster(const GdalScope& gdal, const std::string& name, const char* option = nullptr)
{
    const std::array<const char*, 2> options{option, nullptr};
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, raster_drivers(), options.data()));
    gdal.check(dataset != nullptr, damaged);
    return dataset;
}

/// Of a netCDF file with several grids, the one that is chosen or is named as depths are.
GDALDatasetUniquePtr open_depths(const GdalScope& gdal, const std::string& name, const std::string& layer)
{
    GDALDatasetUniquePtr dataset = open_raster(gdal, name);
    if (dataset->GetRasterCount() > 0 || std::string_view(dataset->GetDriverName()) != "netCDF")
        return dataset;
    const CPLStringList entries(static_cast<CSLConstList>(dataset->GetMetadata("SUBDATASETS")));
    std::vector<std::string> variables;
    while (const char* entry = entries.FetchNameValue(fmt::format("SUBDATASET_{}_NAME", variables.size() + 1).c_str()))
        variables.emplace_back(std::strrchr(entry, ':') + 1);
    const auto is_depth = [](const std::string& variable) {
        return variable == "z" || sign_named(variable) != Sign::unknown;
    };
    const std::size_t chosen = choose_layer(variables,
                                            layer.empty() && std::ranges::count_if(variables, is_depth) == 1
                                                ? *std::ranges::find_if(variables, is_depth)
                                                : layer,
                                            "grids");
    return open_raster(gdal, entries.FetchNameValue(fmt::format("SUBDATASET_{}_NAME", chosen + 1).c_str()));
}

Grid grid_of(GDALDataset& dataset)
{
    Grid grid{static_cast<Index>(dataset.GetRasterXSize()), static_cast<Index>(dataset.GetRasterYSize())};
    dataset.GetGeoTransform(grid.transform.data());
    if (dataset.GetRasterCount() == 0)
        throw ReadError("It holds several grids or none. Extract the one with the depths, with gdal_translate.");
    if (!std::isfinite(length(grid.column_and_row({1, 1}))))
        throw ReadError("Its cells have no size. Give it a position, for instance with gdal_translate -a_ullr.");
    return grid;
}

/// The band's values, scaled, with NaN for nodata.
template <class T>
std::vector<T> read_band(const GdalScope& gdal, GDALRasterBand& band, const Portion& portion, Progress& progress)
{
    const int first_row = static_cast<int>(portion.begin(static_cast<std::size_t>(band.GetYSize())));
    const int end_row = static_cast<int>(portion.end(static_cast<std::size_t>(band.GetYSize())));
    const int columns = band.GetXSize();
    const auto row_size = static_cast<std::size_t>(columns);
    const bool masked = band.GetMaskFlags() != GMF_ALL_VALID;
    const double scale = band.GetScale();
    const double offset = band.GetOffset();
    int block_columns = 0;
    int block_rows = 0;
    band.GetBlockSize(&block_columns, &block_rows);
    const int strip_rows = block_rows * std::max(1, 64 / block_rows);

    std::vector<T> values;
    values.reserve(row_size * static_cast<std::size_t>(end_row - first_row));
    std::vector<std::uint8_t> valid;
    for (int top = first_row; top < end_row; top += strip_rows) {
        progress.report("Reading", double(top) / band.GetYSize());
        const int rows = std::min(strip_rows, end_row - top);
        valid.assign(row_size * static_cast<std::size_t>(rows), 1);
        values.resize(values.size() + valid.size());
        T* strip = &values[values.size() - valid.size()];
        const auto read = [&](GDALRasterBand& from, void* to, GDALDataType type) {
            gdal.check(from.RasterIO(GF_Read, 0, top, columns, rows, to, columns, rows, type, 0, 0, nullptr) == CE_None,
                       damaged);
        };
        read(band, strip, sizeof(T) == sizeof(double) ? GDT_Float64 : GDT_Float32);
        if (masked)
            read(*band.GetMaskBand(), valid.data(), GDT_Byte);
        for (std::size_t i = 0; i < valid.size(); ++i)
            strip[i] = static_cast<T>(valid[i] != 0 && std::isfinite(strip[i]) ? strip[i] * scale + offset : no_value);
        band.FlushCache(); // or GDAL would hold a second copy
    }
    return values;
}

GDALRasterBand* band_named(GDALDataset& dataset, const std::string& name)
{
    for (GDALRasterBand* band : dataset.GetBands())
        if (lower_case(band->GetDescription()).find(lower_case(name)) != std::string::npos ||
            std::to_string(band->GetBand()) == name)
            return band;
    return nullptr;
}

/// Coherence or uncertainty: from the file or band that the user has `chosen`, else from a band called `what`.
std::vector<float> read_companion(const GdalScope& gdal, GDALDataset& dataset, const std::string& what,
                                  const std::string& chosen, Source& source, const Portion& portion, Progress& progress)
{
    if (!ReadOption::is_path(chosen)) {
        GDALRasterBand* band = band_named(dataset, chosen.empty() ? what : chosen);
        if (band == nullptr && !chosen.empty())
            throw ReadError(fmt::format("--{} \"{}\" is neither a file nor one of its {}.", what, chosen,
                                        counted(static_cast<std::size_t>(dataset.GetRasterCount()), "band")));
        if (band == nullptr)
            return {};
        source.assumptions.push_back(fmt::format("{}: band {}", what, band->GetBand()));
        return read_band<float>(gdal, *band, portion, progress);
    }
    std::vector<float> values;
    const Grid own = grid_of(dataset);
    naming_file(chosen, [&] {
        require_file(chosen);
        const GDALDatasetUniquePtr other = open_raster(gdal, fs::absolute(chosen));
        const Grid grid = grid_of(*other);
        if (grid.columns != own.columns || grid.rows != own.rows)
            throw ReadError(fmt::format("The {} raster has the size {} x {}, but the depths have {} x {}.", what,
                                        grid.columns, grid.rows, own.columns, own.rows));
        for (const Point corner : {Point{0, 0}, Point{double(own.columns), 0}, Point{0, double(own.rows)}})
            if (distance(own.column_and_row(grid.at(corner.x, corner.y)), corner) > 0.01)
                throw ReadError(fmt::format("The {} raster covers another extent than the depths.", what));
        GDALRasterBand* named = band_named(*other, what);
        values = read_band<float>(gdal, named != nullptr ? *named : *other->GetRasterBand(1), portion, progress);
    });
    source.assumptions.push_back(fmt::format("{}: {}", what, chosen));
    return values;
}

Source read_grid(const GdalScope& gdal, GDALDataset& dataset, GDALRasterBand& band, const ReadOptions& options,
                 const Portion& portion, Progress& progress)
{
    Source source;
    source.grid = grid_of(dataset);
    source.cell_diagonal = source.grid->cell_diagonal();
    source.assumptions.push_back(
        fmt::format("raster: {} x {} cells, band {}", source.grid->columns, source.grid->rows, band.GetBand()));
    Grid& grid = *source.grid;
    const Point corner = grid.at(0, double(portion.begin(grid.rows)));
    grid = {grid.columns,
            Index(portion.end(grid.rows) - portion.begin(grid.rows)),
            {corner.x, grid.transform[1], grid.transform[2], corner.y, grid.transform[4], grid.transform[5]}};
    if (grid.size() > Grid::max_cells)
        throw ReadError(fmt::format("It has {} cells; the limit is {}, except in tiles.", with_commas(grid.size()),
                                    with_commas(Grid::max_cells)));
    require_memory(double(grid.size()) * sizeof(double), "Its " + counted(grid.size(), "cell"));
    source.depth = read_band<double>(gdal, band, portion, progress);
    source.coherence = read_companion(gdal, dataset, "coherence", options.coherence, source, portion, progress);
    source.uncertainty = read_companion(gdal, dataset, "uncertainty", options.uncertainty, source, portion, progress);
    for (std::size_t i = 0; i < source.coherence.size(); ++i)
        if ((source.coherence[i] < 0 || source.coherence[i] > 1) && std::abs(source.depth[i]) < 1e5)
            throw ReadError(fmt::format("Its coherence has values outside 0 to 1, such as {}. Check --coherence.",
                                        source.coherence[i]));
    return source;
}

/// GDAL opens only the coarse grid of a variable-resolution BAG unless asked for each refinement.
Source read_refinements(const GdalScope& gdal, const std::string& name, Progress& progress)
{
    const GDALDatasetUniquePtr listing = open_raster(gdal, name, "MODE=LIST_SUPERGRIDS");
    const CPLStringList entries(static_cast<CSLConstList>(listing->GetMetadata("SUBDATASETS")));
    Source all;
    std::size_t count = 0;
    while (const char* entry = entries.FetchNameValue(fmt::format("SUBDATASET_{}_NAME", count + 1).c_str())) {
        progress.report("Reading", 2.0 * double(count++) / entries.size());
        const GDALDatasetUniquePtr refinement = open_raster(gdal, entry);
        Source part = read_grid(gdal, *refinement, *refinement->GetRasterBand(1), {}, {}, no_progress());
        part.compact();
        part.cell_diagonal = 0; // refinements meet with gaps between them
        all.append(part);
    }
    all.assumptions.push_back("raster: variable resolution, " + counted(count, "refinement"));
    return all;
}

} // namespace

bool is_raster(const fs::path& path)
{
    require_file(path);
    const GdalScope gdal;
    return GDALIdentifyDriverEx(fs::absolute(path).c_str(), GDAL_OF_RASTER, raster_drivers(), nullptr) != nullptr;
}

bool raster_states_crs(const fs::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset(
        GDALDataset::Open(fs::absolute(path).c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, raster_drivers()));
    return dataset && Crs(dataset->GetSpatialRef()).known();
}

Bulk raster_bulk(const fs::path& path, const ReadOptions& options)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_depths(gdal, fs::absolute(path), options.layer);
    const Grid grid = grid_of(*dataset);
    if (dataset->GetMetadataItem("HAS_SUPERGRIDS") != nullptr)
        return {double(fs::file_size(path)) / 8};
    return {double(grid.size()), grid.rows, true};
}

RawSource read_raster(const fs::path& path, const ReadOptions& options, Progress& progress, const Portion& portion)
{
    const GdalScope gdal;
    const std::string name = fs::absolute(path);
    const GDALDatasetUniquePtr dataset = open_depths(gdal, name, options.layer);
    grid_of(*dataset);
    GDALRasterBand* band = dataset->GetRasterBand(1);
    if (band->GetColorInterpretation() == GCI_RedBand || band->GetColorTable() != nullptr)
        throw ReadError("It is a colour picture, not a grid of depths.");
    for (GDALRasterBand* other : dataset->GetBands())
        if (sign_named(band->GetDescription()) == Sign::unknown && sign_named(other->GetDescription()) != Sign::unknown)
            band = other;

    RawSource raw;
    raw.crs = Crs(dataset->GetSpatialRef());
    const bool is_bag = std::string_view(dataset->GetDriverName()) == "BAG";
    raw.sign_by_format = is_bag ? Sign::elevation : Sign::unknown;
    const char* variable = band->GetMetadataItem("NETCDF_VARNAME");
    raw.sign_by_name = sign_named(variable != nullptr ? variable : band->GetDescription());
    raw.unit = band->GetUnitType();
    raw.source = is_bag && dataset->GetMetadataItem("HAS_SUPERGRIDS") != nullptr
                     ? read_refinements(gdal, name, progress)
                     : read_grid(gdal, *dataset, *band, options, portion, progress);
    if (std::array<double, 6> transform{}; dataset->GetGeoTransform(transform.data()) != CE_None)
        raw.source.warnings.emplace_back("it states no position, so its cells count as metres from 0, 0");
    // Without a CRS, cells far smaller than any sonar's are degrees.
    if (raw.source.grid && raw.source.cell_diagonal < 0.03)
        raw.axes = RawSource::Axes::unnamed;
    return raw;
}

} // namespace leadline
