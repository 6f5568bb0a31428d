#pragma once

#include "core/survey/survey.h"
#include <filesystem>

namespace leadline {

struct RasterBand {
    const char* name;
    std::span<const float> values; ///< NaN for nodata
};

/// Throws InputError unless the extension is .tif or .tiff.
void require_geotiff(const std::filesystem::path& path);

/// Writes in place.
void write_geotiff(const std::filesystem::path& path, Grid grid, const Crs& crs, const std::vector<RasterBand>& bands);

/// Writes depths in place as a BAG of elevations, whose uncertainty is not stated. The CRS must be known.
void write_bag(const std::filesystem::path& path, const Raster& depths, const Crs& crs);

} // namespace leadline
