#pragma once

#include "core/chart/chart.h"

#include <filesystem>

namespace leadline {

/// Writes in place, in the format that the extension picks.
void write_chart(const std::filesystem::path& path, const Chart& chart);

/// Reads the contours and depth areas of a chart made by Leadline or by another program.
/// Values are taken as they are; they may be elevations.
Chart read_chart(const std::filesystem::path& path);

/// A Shapefile holds one kind of geometry, so the depth areas of chart.shp are in chart_DEPARE.shp.
inline std::filesystem::path shapefile_of(const char* layer, const std::filesystem::path& path)
{
    return path.parent_path() / (path.stem().string() + "_" + layer + ".shp");
}

} // namespace leadline
