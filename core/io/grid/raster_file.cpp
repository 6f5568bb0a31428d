#include "core/io/grid/raster_file.h"

#include "core/base/text.h"
#include "core/io/choose_layer.h"
#include "core/io/format.h"
#include "core/io/grid/bag_metadata.h"
#include "core/io/grid/layer_names.h"
#include "core/io/grid/raster_band.h"
#include "core/io/stated_crs.h"
#include "core/io/text/column_names.h"
#include "core/io/vertical.h"
#include "core/platform/files.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline {
namespace {

namespace fs = std::filesystem;

std::string name_of_band(GDALRasterBand& band)
{
    const char* variable = band.GetMetadataItem("NETCDF_VARNAME");
    return *band.GetDescription() == 0 && variable != nullptr ? variable : band.GetDescription();
}

void refuse_picture(GDALDataset& dataset)
{
    GDALRasterBand& first = *dataset.GetRasterBand(1);
    const bool bytes = first.GetRasterDataType() == GDT_Byte;
    // Some programs mark any three bands as colours, and give a grid of depths a palette to be shown with.
    const bool colours =
        first.GetColorInterpretation() == GCI_RedBand && GDALDataTypeIsFloating(first.GetRasterDataType()) == FALSE;
    const bool unnamed_colours = dataset.GetRasterCount() >= 3 && name_of_band(first).empty();
    if (colours || (bytes && (first.GetColorTable() != nullptr || unnamed_colours)))
        throw ReadError("It is a colour picture, not a grid of depths.");
}

/// The bands that could hold the bed: those that are named so, or else those that are not named as something else.
std::vector<GDALRasterBand*> likely_bands(GDALDataset& dataset, const ReadOptions& options)
{
    const auto is_chosen_as = [&](GDALRasterBand* band, const std::string& chosen) {
        return !chosen.empty() && band_named(dataset, chosen) == band;
    };
    std::vector<GDALRasterBand*> bands;
    for (const LayerKind kind : {LayerKind::bed, LayerKind::unknown, LayerKind::other}) {
        for (GDALRasterBand* band : dataset.GetBands())
            if (layer_kind(name_of_band(*band)) == kind && band->GetColorInterpretation() != GCI_AlphaBand &&
                !is_chosen_as(band, options.coherence) && !is_chosen_as(band, options.uncertainty))
                bands.push_back(band);
        if (!bands.empty())
            return bands;
    }
    return {dataset.GetRasterBand(1)};
}

GDALRasterBand& choose_band(GDALDataset& dataset, const ReadOptions& options, Source& source)
{
    if (GDALRasterBand* chosen = options.layer.empty() ? nullptr : band_named(dataset, options.layer))
        return *chosen;
    const std::vector<GDALRasterBand*> bands = likely_bands(dataset, options);
    std::vector<std::string> names;
    for (GDALRasterBand* band : bands) {
        const std::string name = name_of_band(*band);
        names.push_back(std::to_string(band->GetBand()) + (name.empty() ? "" : " (" + name + ")"));
    }
    if (bands.size() > 1 && !options.layer.empty())
        ask_for_layer(names, "bands");
    if (bands.size() > 1)
        source.doubt(Doubt::Kind::layer,
                     fmt::format("Band {} is read, but the depths could be in band {}.", names[0],
                                 listed_layers(std::span(names).subspan(1))),
                     "Choose the band with --layer.");
    else if (dataset.GetRasterCount() > 1 && !options.layer.empty())
        source.warnings.push_back(fmt::format("it has no band \"{}\"", options.layer));
    return *bands[0];
}

/// The band of coherence or uncertainty that the user has `chosen`, else one that is named so; null if there is none.
GDALRasterBand* companion_band(GDALRasterBand& depths, LayerKind kind, const char* what, const std::string& chosen)
{
    GDALDataset& dataset = *depths.GetDataset();
    if (ReadOption::is_path(chosen))
        return nullptr;
    if (chosen.empty()) {
        for (GDALRasterBand* band : dataset.GetBands())
            if (band != &depths && layer_kind(name_of_band(*band)) == kind)
                return band;
        return nullptr;
    }
    GDALRasterBand* band = band_named(dataset, chosen);
    if (band == nullptr)
        throw ReadError(fmt::format("--{} \"{}\" is neither a file nor one of its {}.", what, chosen,
                                    counted(static_cast<std::size_t>(dataset.GetRasterCount()), "band")));
    return band;
}

void read_cells(RawSource& raw, const GdalScope& gdal, GDALRasterBand& band, const ReadOptions& options,
                const Portion& portion, Progress& progress)
{
    Source& source = raw.source;
    const Grid whole = grid_of(*band.GetDataset());
    source.grid = rows_in_portion(whole, portion);
    source.cell_diagonal = whole.cell_diagonal();
    source.assumptions.push_back(
        fmt::format("raster: {} x {} cells, band {}", whole.columns, whole.rows, band.GetBand()));
    source.depth = read_band<double>(gdal, band, portion, progress);
    if (GDALRasterBand* found = companion_band(band, LayerKind::coherence, "coherence", options.coherence)) {
        source.assumptions.push_back(fmt::format("coherence: band {}", found->GetBand()));
        source.coherence = read_band<float>(gdal, *found, portion, progress);
    }
    if (GDALRasterBand* found = companion_band(band, LayerKind::uncertainty, "uncertainty", options.uncertainty)) {
        source.assumptions.push_back(fmt::format("uncertainty: band {}", found->GetBand()));
        source.uncertainty = read_band<float>(gdal, *found, portion, progress);
        raw.uncertainty_95 = raw.uncertainty_95 || ColumnName(name_of_band(*found)).at_95;
    } else {
        raw.uncertainty_95 = false;
    }
    read_companion_files(source, whole, options, portion, progress);
    require_possible_coherence(source);
}

/// GDAL opens only the coarse grid of a variable-resolution BAG unless asked for each refinement.
void read_refinements(Source& all, const GdalScope& gdal, const std::string& name, Progress& progress)
{
    const GDALDatasetUniquePtr listing = open_raster(gdal, name, "MODE=LIST_SUPERGRIDS");
    const CPLStringList entries(static_cast<CSLConstList>(listing->GetMetadata("SUBDATASETS")));
    std::size_t count = 0;
    while (const char* entry = entries.FetchNameValue(fmt::format("SUBDATASET_{}_NAME", count + 1).c_str())) {
        progress.report("Reading", 2.0 * double(count++) / entries.size());
        const GDALDatasetUniquePtr refinement = open_raster(gdal, entry);
        RawSource part;
        read_cells(part, gdal, *refinement->GetRasterBand(1), {}, {}, no_progress());
        part.source.compact();
        part.source.cell_diagonal = 0; // refinements meet with gaps between them
        all.append(part.source);
    }
    all.assumptions.push_back("raster: variable resolution, " + counted(count, "refinement"));
}

/// A TIFF can hold several rasters as pages, of which GDAL opens the first.
void doubt_further_pages(GDALDataset& dataset, Source& source)
{
    if (dataset.GetMetadataItem("SUBDATASET_2_NAME", "SUBDATASETS") != nullptr)
        source.doubt(Doubt::Kind::layer, "It has several pages, and only the first is read.",
                     "Extract another with gdal_translate -sds, or give --accept layer.");
}

void doubt_shades_of_grey(RawSource& raw, GDALRasterBand& band, const ReadOptions& options)
{
    if (band.GetRasterDataType() == GDT_Byte && band.GetScale() == 1 && raw.unit.empty() && options.units.empty() &&
        layer_kind(name_of_band(band)) != LayerKind::bed)
        raw.source.doubt(Doubt::Kind::unit,
                         "Its values are read as metres, but they are bytes, like the shades of a grey picture.",
                         "If they are depths, give their unit with --units.");
}

} // namespace

bool is_raster(const fs::path& path)
{
    require_file(path);
    const GdalScope gdal;
    return GDALIdentifyDriverEx(fs::absolute(path).c_str(), GDAL_OF_RASTER,
                                gdal_drivers(&Format::raster_drivers).data(), nullptr) != nullptr;
}

bool raster_states_crs(const fs::path& path)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = try_raster(fs::absolute(path));
    return dataset && Crs(dataset->GetSpatialRef()).known();
}

void note_band(RawSource& raw, GDALRasterBand& band, const ReadOptions& options)
{
    const auto attribute = [&](const char* name) -> std::string {
        const bool is_unit = std::string_view(name) == "units";
        if (is_unit && *band.GetUnitType() != 0)
            return band.GetUnitType();
        const char* text = band.GetMetadataItem(name);
        if (text == nullptr)
            text = band.GetDataset()->GetMetadataItem(name);
        // Metadata is free text, and its units may be those of the positions.
        return text != nullptr && (!is_unit || metres_per(text)) ? text : "";
    };
    note_layer(raw, name_of_band(band), attribute, options);
}

Bulk raster_bulk(const fs::path& path, const ReadOptions& /*options*/)
{
    const GdalScope gdal;
    const GDALDatasetUniquePtr dataset = open_raster(gdal, fs::absolute(path));
    const Grid grid = grid_of(*dataset);
    if (dataset->GetMetadataItem("HAS_SUPERGRIDS") != nullptr)
        return {double(fs::file_size(path)) / 8};
    return {double(grid.size()), grid.rows, true};
}

RawSource read_raster(const fs::path& path, const ReadOptions& options, Progress& progress, const Portion& portion)
{
    const GdalScope gdal;
    // Otherwise GDAL drops the vertical CRS of a GeoTIFF 1.0.
    const CPLConfigOptionSetter vertical("GTIFF_REPORT_COMPD_CS", "YES", false);
    const std::string name = fs::absolute(path);
    const GDALDatasetUniquePtr dataset = open_raster(gdal, name);
    const Grid grid = grid_of(*dataset);
    refuse_picture(*dataset);

    RawSource raw;
    GDALRasterBand& band = choose_band(*dataset, options, raw.source);
    note_crs(raw, dataset->GetSpatialRef() != nullptr ? dataset->GetSpatialRef() : dataset->GetGCPSpatialRef());
    note_band(raw, band, options);
    const bool is_bag = std::string_view(dataset->GetDriverName()) == "BAG";
    if (is_bag) {
        const char* const* xml = dataset->GetMetadata("xml:BAG");
        note_bag_metadata(raw, xml != nullptr && *xml != nullptr ? *xml : "");
    } else {
        doubt_further_pages(*dataset, raw.source);
        doubt_shades_of_grey(raw, band, options);
    }
    if (is_bag && dataset->GetMetadataItem("HAS_SUPERGRIDS") != nullptr) {
        read_refinements(raw.source, gdal, name, progress);
    } else {
        read_cells(raw, gdal, band, options, portion, progress);
        raw.axes = axes_by_cell_size(grid);
    }
    if (!transform_of(*dataset))
        doubt_missing_position(raw.source, options);
    raw.source.companions = parts_of_raster(*dataset, path);
    return raw;
}

} // namespace leadline
