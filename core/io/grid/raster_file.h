#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

class GDALRasterBand;

namespace leadline {

/// Whether the file is in a raster format, by its content.
bool is_raster(const std::filesystem::path& path);
/// Whether it is a raster that has a CRS.
bool raster_states_crs(const std::filesystem::path& path);

/// Reads the depth or elevation band, and any band named or chosen as coherence or uncertainty.
/// A variable-resolution BAG gives the soundings of its refinements.
RawSource read_raster(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion = {});

/// Takes the sign and unit that a band's name and metadata give.
void note_band(RawSource& raw, GDALRasterBand& band, const ReadOptions& options);

Bulk raster_bulk(const std::filesystem::path& path, const ReadOptions& options);

} // namespace leadline
