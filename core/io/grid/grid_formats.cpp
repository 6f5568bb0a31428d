#include "core/io/format.h"
#include "core/io/gdal_support.h"
#include "core/io/grid/ascii_grid.h"
#include "core/io/grid/raster_file.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/grid/s102_file.h"
#include "core/io/grid/spline_file.h"
#include "core/io/netcdf/netcdf_file.h"

namespace leadline {
namespace {

bool a_driver_knows(const Format& format, const FileHead& head)
{
    const GdalScope gdal;
    std::vector<const char*> names = format.raster_drivers;
    names.push_back(nullptr);
    const std::filesystem::path whole = std::filesystem::absolute(head.path);
    return GDALIdentifyDriverEx(whole.c_str(), GDAL_OF_RASTER, names.data(), nullptr) != nullptr;
}

/// A raster that GDAL reads. It is known by its content; the endings are only the ones to offer.
Format gdal_raster(const char* title, std::vector<std::string> endings, std::vector<const char*> driver_names)
{
    return {.title = title,
            .endings = std::move(endings),
            .precedence = Precedence::probe,
            .recognise = a_driver_knows,
            .raster_drivers = std::move(driver_names),
            .read_soundings = read_raster,
            .bulk = raster_bulk,
            .also_reads = {Content::surface}};
}

void write_sampled_spline(const Format::Path& path, const SplineSurface& surface, Progress& progress)
{
    write_heights_in_windows(path, surface.grid, surface.crs, surface.heights, [&](const WindowWriter& write) {
        surface.each_patch([&](const SplinePatch& patch) {
            progress.report("Sampling", 0);
            const auto [column, row, raster] = sample_patch(patch, surface.grid);
            write(column, row, raster);
        });
    });
}

Format geotiff()
{
    Format format = gdal_raster("GeoTIFF", {".tif", ".tiff"}, {"GTiff"});
    format.usual_for = {Content::surface};
    format.also_reads.push_back(Content::picture);
    format.write_surface = write_geotiff_surface;
    format.write_bands = write_geotiff;
    format.write_spline = write_sampled_spline;
    format.in_tiles = false;
    return format;
}

Format bag()
{
    Format format = gdal_raster("BAG", {".bag"}, {"BAG"});
    // Without HDF5, the netCDF driver would claim a BAG, and lose its position.
    format.helper_drivers = {"HDF5", "MEM"};
    format.write_surface = write_bag_surface;
    format.holds_uncertainty = true;
    format.needs_crs = true;
    format.in_tiles = false;
    return format;
}

Format s102()
{
    return {.title = "S-102",
            .endings = {".h5"},
            .precedence = Precedence::container,
            .recognise = [](const Format&,
                            const FileHead& head) { return head.bytes.starts_with("\x89HDF") && is_s102(head.path); },
            .read_soundings = [](const Format::Path& path, const ReadOptions& options, Progress&,
                                 const Portion&) { return read_s102(path, options); },
            .also_reads = {Content::surface}};
}

// GDAL's drivers for these two serve a coherence or an uncertainty that is given as a file.

Format ascii_grid()
{
    Format format = gdal_raster("ESRI ASCII grid", {".asc"}, {"AAIGrid"});
    format.recognise = [](const Format&, const FileHead& head) { return starts_as_ascii_grid(head.bytes); };
    format.read_soundings = read_ascii_grid;
    format.bulk = [](const Format::Path& path, const ReadOptions&) { return ascii_grid_bulk(path); };
    return format;
}

Format netcdf()
{
    Format format = gdal_raster("netCDF", {".nc"}, {"netCDF"});
    format.recognise = [](const Format&, const FileHead& head) { return starts_as_netcdf(head.bytes); };
    format.read_soundings = read_netcdf;
    format.bulk = netcdf_bulk;
    return format;
}

/// Its driver would take any file beside a header of the same name for the cells, a CSV too.
Format binary_grid()
{
    Format format = gdal_raster("ESRI binary grid", {".flt", ".bil"}, {"EHdr"});
    format.recognise = [](const Format& self, const FileHead& head) {
        const bool utf16 = head.bytes.starts_with("\xFF\xFE") || head.bytes.starts_with("\xFE\xFF");
        return (self.has_ending(head.ending) || (head.binary() && !utf16)) && a_driver_knows(self, head);
    };
    return format;
}

/// A folder of files, any of which stands for the grid.
Format arcinfo_grid()
{
    Format format = gdal_raster("ArcInfo grid", {".adf"}, {"AIG"});
    format.recognise = nullptr;
    return format;
}

Format saved_spline()
{
    return {.title = "Leadline spline",
            .endings = {spline_extension},
            .usual_for = {Content::spline},
            .holds = [](const Format::Path&) { return std::optional(Content::spline); },
            .read_soundings = [](const Format::Path& path, const ReadOptions&, Progress& progress,
                                 const Portion&) { return read_spline_source(path, progress); },
            .also_reads = {Content::spline},
            .write_spline = write_spline};
}

} // namespace

std::vector<Format> grid_formats()
{
    return {geotiff(),
            bag(),
            s102(),
            saved_spline(),
            ascii_grid(),
            netcdf(),
            gdal_raster("Surfer grid", {".grd"}, {"GSAG", "GSBG", "GS7BG"}),
            gdal_raster("ERDAS Imagine", {".img"}, {"HFA"}),
            arcinfo_grid(),
            binary_grid()};
}

} // namespace leadline
