#pragma once

#include "core/survey/survey.h"

#include <filesystem>
#include <functional>

namespace leadline {

struct RasterBand {
    const char* name;
    std::span<const float> values; ///< NaN for nodata
};

/// What the heights of a surface or a TIN count from. A height is the water level less the depth.
struct Heights {
    double water_level = 0;
    std::string datum{}; ///< may be empty
};

/// A surface as its file is to hold it.
struct GriddedSurface {
    Raster depths;
    Crs crs;
    Heights heights{};
    std::vector<float> uncertainty{}; ///< for each cell, or NaN; empty if none is known
    bool at_95 = false;               ///< the uncertainty holds at 95 %, and is no standard deviation
};

/// Throws UsageError unless the extension is that of a format for any values on a grid, which GeoTIFF is.
void require_geotiff(const std::filesystem::path& path);

/// Writes in place.
void write_geotiff(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                   const std::vector<RasterBand>& bands);

// These write heights in place, rounded up, and name their datum. The first leaves the uncertainty out.
void write_geotiff_surface(const std::filesystem::path& path, const GriddedSurface& surface);
void write_geotiff_with_deviation(const std::filesystem::path& path, const GriddedSurface& surface);
void write_bag_surface(const std::filesystem::path& path, const GriddedSurface& surface);

/// Puts a raster's first cell at a column and a row. Its cells without a value leave what is there.
using WindowWriter = std::function<void(Index column, Index row, const Raster& window)>;

/// Writes one band in place, a window at a time, so that it need not fit in memory.
void write_geotiff_in_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs, const char* name,
                              const std::function<void(const WindowWriter&)>& fill);
/// The same for depths, which it writes as heights.
void write_heights_in_windows(const std::filesystem::path& path, const Grid& grid, const Crs& crs,
                              const Heights& heights, const std::function<void(const WindowWriter&)>& fill);

} // namespace leadline
