#pragma once

#include "core/io/gdal_support.h"
#include "core/io/raw_source.h"
#include "leadline/progress.h"

// The cells of a raster that GDAL opens.

namespace leadline {

/// Null if no format's driver opens it.
GDALDatasetUniquePtr try_raster(const std::string& name, const char* option = nullptr);
GDALDatasetUniquePtr open_raster(const GdalScope& gdal, const std::string& name, const char* option = nullptr);

/// From its transform, or else from control points that fit one.
std::optional<std::array<double, 6>> transform_of(GDALDataset& dataset);
Grid grid_of(GDALDataset& dataset);

/// The rows of a grid that a portion holds. Throws if they are too many to read.
Grid rows_in_portion(const Grid& whole, const Portion& portion);

/// The band's values, scaled, with NaN where they are nodata, masked or transparent. For float and double.
template <class T>
std::vector<T> read_band(const GdalScope& gdal, GDALRasterBand& band, const Portion& portion, Progress& progress);

/// Whether a value is the declared nodata, which programs round in many ways when they write it as text.
bool is_nodata(double value, double nodata);

/// The band of that number, or with that in its description; null if there is none.
GDALRasterBand* band_named(GDALDataset& dataset, const std::string& name);

/// Reads the coherence and the uncertainty that the options name as files, which must have the `whole` grid's cells.
void read_companion_files(Source& source, const Grid& whole, const ReadOptions& options, const Portion& portion,
                          Progress& progress);

void require_possible_coherence(const Source& source);

/// The names of the other files that it is made of, such as a header, a world file or a CRS.
std::vector<std::string> parts_of_raster(GDALDataset& dataset, const std::filesystem::path& path);

} // namespace leadline
