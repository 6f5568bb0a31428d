#include "core/io/picture/picture_file.h"

#include "core/base/text.h"
#include "core/io/grid/raster_band.h"
#include "core/io/picture/warp_picture.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/core.h>

namespace leadline {
namespace {

namespace fs = std::filesystem;

constexpr const char* damaged_picture = "The picture is truncated or damaged";

GDALDatasetUniquePtr try_picture(const fs::path& path)
{
    constexpr std::array<const char*, 4> drivers{"GTiff", "PNG", "JPEG", nullptr};
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(fs::absolute(path).c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data()));
    return dataset && dataset->GetRasterCount() > 0 ? std::move(dataset) : nullptr;
}

/// The same ground in no more cells than a background may have.
Grid capped(Grid grid)
{
    const double excess = std::max(1.0, double(std::max(grid.columns, grid.rows)) / BackgroundPicture::longest_side);
    const auto reduce = [&](Index& count, double& east, double& north) {
        const double fewer = std::max(1.0, std::round(count / excess));
        east *= count / fewer;
        north *= count / fewer;
        count = static_cast<Index>(fewer);
    };
    reduce(grid.columns, grid.transform[1], grid.transform[4]);
    reduce(grid.rows, grid.transform[2], grid.transform[5]);
    return grid;
}

/// Reads bands at the size of a grid.
struct BandReader {
    const GdalScope& gdal;
    Grid grid;
    Progress& progress;

    std::vector<float> operator()(GDALRasterBand& band, GDALRIOResampleAlg resampling) const
    {
        // No exception may pass through GDAL.
        struct Watch {
            Progress& progress;
            std::exception_ptr thrown;
        } watch{progress, {}};
        GDALRasterIOExtraArg extra;
        INIT_RASTERIO_EXTRA_ARG(extra);
        extra.eResampleAlg = resampling;
        extra.pProgressData = &watch;
        extra.pfnProgress = [](double fraction, const char* /*message*/, void* data) {
            auto& watching = *static_cast<Watch*>(data);
            try {
                watching.progress.report("Reading", fraction);
            } catch (...) {
                watching.thrown = std::current_exception();
            }
            return watching.thrown ? FALSE : TRUE;
        };
        std::vector<float> values(grid.size());
        const CPLErr result = band.RasterIO(GF_Read, 0, 0, band.GetXSize(), band.GetYSize(), values.data(),
                                            int(grid.columns), int(grid.rows), GDT_Float32, 0, 0, &extra);
        if (watch.thrown)
            std::rethrow_exception(watch.thrown);
        gdal.check(result == CE_None, damaged_picture);
        return values;
    }
};

std::uint8_t to_byte(double value)
{
    return value > 0 ? static_cast<std::uint8_t>(std::min(255.0, std::round(value))) : 0;
}

void paint_from_palette(std::vector<BackgroundPicture::Pixel>& pixels, GDALRasterBand& band, const BandReader& read)
{
    const GDALColorTable& palette = *band.GetColorTable();
    const std::vector<float> entries = read(band, GRIORA_NearestNeighbour);
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        const GDALColorEntry* entry = palette.GetColorEntry(static_cast<int>(entries[i]));
        pixels[i] = entry == nullptr
                        ? BackgroundPicture::Pixel{}
                        : BackgroundPicture::Pixel{to_byte(entry->c1), to_byte(entry->c2), to_byte(entry->c3),
                                                   std::min(pixels[i][3], to_byte(entry->c4))};
    }
}

/// Values of more than eight bits seldom fill their range, so they are stretched over it.
void paint_channel(std::vector<BackgroundPicture::Pixel>& pixels, std::size_t channel, GDALRasterBand& band,
                   const BandReader& read)
{
    const std::vector<float> values = read(band, GRIORA_Average);
    Range range;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        if (!std::isfinite(values[i]))
            pixels[i][3] = 0;
        else if (pixels[i][3] > 0)
            range.add(values[i]);
    }
    if (band.GetRasterDataType() == GDT_Byte || !(range.span() > 0))
        range = {0, 255};
    if (const char* bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE");
        bits != nullptr && band.GetRasterDataType() == GDT_Byte)
        range.max = std::exp2(std::clamp(CPLAtof(bits), 1.0, 8.0)) - 1;
    for (std::size_t i = 0; i < pixels.size(); ++i)
        pixels[i][channel] = to_byte(255 * (values[i] - range.min) / range.span());
}

std::vector<BackgroundPicture::Pixel> read_pixels(GDALDataset& dataset, const BandReader& read)
{
    std::vector<GDALRasterBand*> bands{dataset.GetRasterBand(1)};
    if (dataset.GetRasterCount() >= 3) {
        bands = {bands[0], dataset.GetRasterBand(2), dataset.GetRasterBand(3)};
        for (GDALRasterBand* band : dataset.GetBands())
            if (const GDALColorInterp colour = band->GetColorInterpretation();
                colour >= GCI_RedBand && colour <= GCI_BlueBand)
                bands[std::size_t(colour - GCI_RedBand)] = band;
    }
    // A pure red is no hole where nodata is 0, so a pixel shows if any of its bands does.
    std::vector<BackgroundPicture::Pixel> pixels(read.grid.size());
    for (GDALRasterBand* band : bands) {
        const bool opaque = band->GetMaskFlags() == GMF_ALL_VALID;
        const std::vector<float> mask =
            opaque ? std::vector<float>() : read(*band->GetMaskBand(), GRIORA_NearestNeighbour);
        for (std::size_t i = 0; i < pixels.size(); ++i)
            pixels[i][3] = opaque ? std::uint8_t{255} : std::max(pixels[i][3], to_byte(mask[i]));
        if (opaque || (band->GetMaskFlags() & GMF_PER_DATASET) != 0)
            break;
    }
    const bool paletted = bands[0]->GetColorTable() != nullptr;
    if (paletted)
        paint_from_palette(pixels, *bands[0], read);
    else
        for (std::size_t channel = 0; channel < bands.size(); ++channel)
            paint_channel(pixels, channel, *bands[channel], read);
    for (BackgroundPicture::Pixel& pixel : pixels) {
        if (!paletted && bands.size() == 1)
            pixel[1] = pixel[2] = pixel[0];
        for (std::size_t channel = 0; channel < 3; ++channel)
            pixel[channel] = static_cast<std::uint8_t>(pixel[channel] * pixel[3] / 255);
    }
    return pixels;
}

Crs crs_stated_by(GDALDataset& dataset, fs::path path)
{
    Crs crs(dataset.GetSpatialRef() != nullptr ? dataset.GetSpatialRef() : dataset.GetGCPSpatialRef());
    // GIS programs write this beside a world file, but GDAL does not look for it.
    if (std::error_code ignored; !crs.known() && fs::is_regular_file(path.replace_extension(".prj"), ignored)) {
        const OGRSpatialReference beside = reference_defined_by(std::string(trimmed(read_file(path))));
        crs = Crs(&beside);
    }
    return crs;
}

/// With the evidence for it.
std::pair<Crs, const char*> crs_of_picture(const Crs& stated, const std::string& given, const Box& extent,
                                           const Crs& working, const Box& surveyed)
{
    if (!given.empty())
        return {Crs::parse(given), "as told"};
    if (stated.known())
        return {stated, "as stated"};
    if (working.known() && fits_degrees(extent) && !extent.overlaps(surveyed))
        return {Crs::wgs84(), "assumed, since it states none and its positions look like degrees"};
    return {working, "assumed, since it states none and the survey is in that"};
}

BackgroundPicture place_picture(const fs::path& path, const std::string& given_crs, const Survey& survey,
                                Progress& progress)
{
    require_file(path);
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = try_picture(path);
    gdal.check(dataset != nullptr, damaged_picture);
    if (!transform_of(*dataset))
        throw ReadError("The picture does not say where it lies. Put its world file (.pgw, .jgw, .tfw or .wld) beside "
                        "it, or georeference it in a GIS.");
    const Grid whole = grid_of(*dataset);
    const Box surveyed = summarise(survey).extent;
    const auto [crs, evidence] =
        crs_of_picture(crs_stated_by(*dataset, path), given_crs, outer_bounds(whole), survey.crs, surveyed);
    if (!survey.crs.known() && crs.known() && crs.metres_per_unit() != 1)
        throw ReadError(fmt::format("It is in {}, but the soundings state no CRS. Give theirs first, with --crs.",
                                    crs.description()));

    std::vector<std::string> notes{fmt::format("CRS: {}, {}", crs.description(), evidence)};
    BackgroundPicture::Level level{capped(whole), {}};
    if (level.grid.size() < whole.size())
        notes.push_back(fmt::format("reduced from {} x {} pixels", whole.columns, whole.rows));
    level.pixels = read_pixels(*dataset, {gdal, level.grid, progress});
    if (crs.known() && !survey.crs.known()) {
        notes.emplace_back("the soundings state no CRS, and are taken to be in the same");
    } else if (crs.known() && !crs.same_as(survey.crs)) {
        level = warp_picture(level, crs, survey.crs, progress);
        notes.push_back("converted to " + survey.crs.description());
    }
    if (const Box extent = outer_bounds(level.grid); !extent.overlaps(surveyed))
        notes.push_back(fmt::format("it does not reach the survey, and lies {} km from it",
                                    rounded_with_commas(distance(extent.centre(), surveyed.centre()) / 1000, 1)));
    return {std::move(level), std::move(notes)};
}

} // namespace

bool opens_as_picture(const fs::path& path)
{
    const GdalScope gdal;
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && try_picture(path) != nullptr;
}

bool looks_like_picture(const fs::path& path)
{
    if (!opens_as_picture(path))
        return false;
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = try_picture(path);
    GDALRasterBand& first = *dataset->GetRasterBand(1);
    return std::string_view(dataset->GetDriverName()) != "GTiff" || first.GetRasterDataType() == GDT_Byte ||
           (first.GetColorInterpretation() == GCI_RedBand &&
            GDALDataTypeIsFloating(first.GetRasterDataType()) == FALSE);
}

BackgroundPicture read_picture(const fs::path& path, const std::string& given_crs, const Survey& survey,
                               Progress& progress)
{
    std::optional<BackgroundPicture> picture;
    naming_file(path, [&] { picture = place_picture(path, given_crs, survey, progress); });
    return std::move(*picture);
}

} // namespace leadline
