#include "core/io/grid/raster_writer.h"

#include "core/io/format.h"
#include "core/io/gdal_support.h"
#include "core/platform/files.h"

#include <fmt/core.h>

#include <ostream>

namespace leadline {

namespace {

GDALDatasetUniquePtr create_geotiff(const GdalScope& gdal, const std::filesystem::path& path, Grid grid, const Crs& crs,
                                    std::size_t bands, const std::string& settings, const Heights* heights)
{
    const CPLStringList options(CSLTokenizeString((settings + " BIGTIFF=IF_SAFER").c_str()));
    GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        path.c_str(), static_cast<int>(grid.columns), static_cast<int>(grid.rows), static_cast<int>(bands), GDT_Float32,
        options.List()));
    gdal.check_written(dataset != nullptr, path.filename().string() + " could not be written");
    dataset->SetGeoTransform(grid.transform.data());
    const OGRSpatialReference reference = crs.to_gdal();
    if (crs.known())
        dataset->SetSpatialRef(&reference);
    for (GDALRasterBand* band : dataset->GetBands())
        band->SetNoDataValue(no_value);
    // Not as a vertical CRS, which GDAL leaves out of a GeoTIFF unless it has an EPSG code.
    if (heights != nullptr && !heights->datum.empty())
        dataset->SetMetadataItem("VERTICAL_DATUM", heights->datum.c_str());
    if (heights != nullptr && heights->water_level != 0)
        dataset->SetMetadataItem("WATER_LEVEL", fmt::format("{}", heights->water_level).c_str());
    return dataset;
}

/// Rounds up, toward the shoal side.
std::vector<float> heights_at(std::span<const float> depths, const Heights& heights)
{
    std::vector<float> values(depths.size());
    std::ranges::transform(depths, values.begin(), [&](float depth) {
        const double height = heights.water_level - depth;
        const auto nearest = static_cast<float>(height);
        return nearest < height ? std::nextafter(nearest, std::numeric_limits<float>::max()) : nearest;
    });
    return values;
}

void write_whole_bands(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                       const std::vector<RasterBand>& bands, const Heights* heights)
{
    const GdalScope gdal;
    const std::string failure = path.filename().string() + " could not be written";
    const int columns = static_cast<int>(grid.columns);
    const int rows = static_cast<int>(grid.rows);
    GDALDatasetUniquePtr dataset =
        create_geotiff(gdal, path, grid, crs, bands.size(), "COMPRESS=DEFLATE ZLEVEL=1 INTERLEAVE=BAND", heights);
    for (GDALRasterBand* band : dataset->GetBands()) {
        const auto& [name, values] = bands[static_cast<std::size_t>(band->GetBand() - 1)];
        band->SetDescription(name);

        gdal.check_written(band->RasterIO(GF_Write, 0, 0, columns, rows, const_cast<float*>(values.data()), columns,
                                          rows, GDT_Float32, 0, 0, nullptr) == CE_None,
                           failure);
    }
    dataset.reset();
    gdal.check_written(true, failure);
}

void write_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs, const char* name,
                   const Heights* heights, const std::function<void(const WindowWriter&)>& fill)
{
    const GdalScope gdal;
    const std::string failure = path.filename().string() + " could not be written";
    // A compressed block that is written twice would take its room twice.
    GDALDatasetUniquePtr dataset = create_geotiff(gdal, path, grid, crs, 1, "TILED=YES SPARSE_OK=YES", heights);
    GDALRasterBand& band = *dataset->GetRasterBand(1);
    band.SetDescription(name);
    fill([&](Index column, Index row, const Raster& window) {
        std::vector<float> values(window.values.size());
        const auto transfer = [&](GDALRWFlag way) {
            const auto columns = static_cast<int>(window.grid.columns);
            const auto rows = static_cast<int>(window.grid.rows);
            gdal.check_written(values.empty() ||
                                   band.RasterIO(way, static_cast<int>(column), static_cast<int>(row), columns, rows,
                                                 values.data(), columns, rows, GDT_Float32, 0, 0, nullptr) == CE_None,
                               failure);
        };
        transfer(GF_Read);
        std::ranges::transform(values, window.values, values.begin(),
                               [](float old, float value) { return std::isnan(value) ? old : value; });
        transfer(GF_Write);
        band.FlushCache();
    });
    dataset.reset();
    gdal.check_written(true, failure);
}

} // namespace

void require_geotiff(const std::filesystem::path& path)
{
    require_band_format(path);
}

void write_geotiff(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                   const std::vector<RasterBand>& bands)
{
    write_whole_bands(path, grid, crs, bands, nullptr);
}

void write_geotiff_surface(const std::filesystem::path& path, const GriddedSurface& surface)
{
    const std::vector<float> values = heights_at(surface.depths.values, surface.heights);
    write_whole_bands(path, surface.depths.grid, surface.crs, {{"elevation", values}}, &surface.heights);
}

void write_geotiff_with_deviation(const std::filesystem::path& path, const GriddedSurface& surface)
{
    const std::vector<float> values = heights_at(surface.depths.values, surface.heights);
    write_whole_bands(path, surface.depths.grid, surface.crs,
                      {{"elevation", values}, {"uncertainty (standard deviation)", surface.uncertainty}},
                      &surface.heights);
}

void write_geotiff_in_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs, const char* name,
                              const std::function<void(const WindowWriter&)>& fill)
{
    write_windows(path, grid, crs, name, nullptr, fill);
}

void write_heights_in_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                              const Heights& heights, const std::function<void(const WindowWriter&)>& fill)
{
    write_windows(path, grid, crs, "elevation", &heights, [&](const WindowWriter& write) {
        fill([&](Index column, Index row, const Raster& depths) {
            Raster window(depths.grid);
            window.values = heights_at(depths.values, heights);
            write(column, row, window);
        });
    });
}

void write_bag_surface(const std::filesystem::path& path, const GriddedSurface& surface)
{
    constexpr float nodata = 1e6;
    const GdalScope gdal;
    const std::string failure = path.filename().string() + " could not be written";
    Grid grid = surface.depths.grid;
    const int columns = static_cast<int>(grid.columns);
    const int rows = static_cast<int>(grid.rows);
    const GDALDatasetUniquePtr memory(GetGDALDriverManager()->GetDriverByName("MEM")->Create(
        "", columns, rows, surface.uncertainty.empty() ? 1 : 2, GDT_Float32, nullptr));
    gdal.check_written(memory != nullptr, failure);
    memory->SetGeoTransform(grid.transform.data());
    const OGRSpatialReference reference = surface.crs.to_gdal();
    memory->SetSpatialRef(&reference);
    const auto fill_band = [&](int number, std::vector<float> values) {
        std::ranges::replace_if(
            values, [](float value) { return std::isnan(value); }, nodata);
        GDALRasterBand& band = *memory->GetRasterBand(number);
        band.SetNoDataValue(nodata);
        gdal.check_written(band.RasterIO(GF_Write, 0, 0, columns, rows, values.data(), columns, rows, GDT_Float32, 0, 0,
                                         nullptr) == CE_None,
                           failure);
    };
    fill_band(1, heights_at(surface.depths.values, surface.heights));
    CPLStringList options;
    options.SetNameValue("VAR_ABSTRACT",
                         "Made by Leadline. No cell is deeper than a sounding in it. Not for navigation.");
    if (!surface.uncertainty.empty()) {
        fill_band(2, surface.uncertainty);
        options.SetNameValue("VAR_VERTICAL_UNCERT_CODE", surface.at_95 ? "productUncert" : "rawStdDev");
    }
    if (std::string datum = surface.heights.datum; !datum.empty()) {
        std::ranges::replace(datum, '"', '\'');
        options.SetNameValue("VAR_VERT_WKT", fmt::format(R"(VERT_CS["{0}",VERT_DATUM["{0}",2000]])", datum).c_str());
    }

    // HDF5 cannot close a file that it has failed to write, and then crashes when the program ends. So it writes to
    // memory, under a name that is as unique as the path.
    const std::string in_memory = fmt::format("/vsimem/{}.bag", std::hash<std::string>{}(path.string()));
    const bool made = GDALDatasetUniquePtr(GetGDALDriverManager()->GetDriverByName("BAG")->CreateCopy(
                          in_memory.c_str(), memory.get(), FALSE, options.List(), nullptr, nullptr)) != nullptr;
    vsi_l_offset size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(VSIGetMemFileBuffer(in_memory.c_str(), &size, TRUE),
                                                           VSIFree);
    gdal.check_written(made && bytes != nullptr, failure);
    write_file(path, [&](std::ostream& out) {
        out.write(reinterpret_cast<const char*>(bytes.get()), static_cast<std::streamsize>(size));
    });
}

} // namespace leadline
