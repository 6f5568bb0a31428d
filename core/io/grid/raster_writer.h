#pragma once

#include "core/survey/survey.h"

#include <filesystem>
#include <functional>

namespace leadline {

struct RasterBand {
    const char* name;
    std::span<const float> values; ///< NaN for nodata
};

/// Throws UsageError unless the extension is that of a format for any values on a grid, which GeoTIFF is.
void require_geotiff(const std::filesystem::path& path);

/// Writes in place.
void write_geotiff(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                   const std::vector<RasterBand>& bands);

/// Writes depths in place as a BAG of elevations, whose uncertainty is not stated. The CRS must be known.
void write_bag(const std::filesystem::path& path, const Raster& depths, const Crs& crs);

/// Puts a raster's first cell at a column and a row. Its cells without a value leave what is there.
using WindowWriter = std::function<void(Index column, Index row, const Raster& window)>;

/// Writes one band in place, a window at a time, so that it need not fit in memory.
void write_geotiff_in_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs, const char* name,
                              const std::function<void(const WindowWriter&)>& fill);

} // namespace leadline
