#pragma once

#include "core/io/format.h"

// What the formats that GDAL reads as layers of features have in common.

namespace leadline {

/// A format from whose layers soundings, outlines and charts are read. The caller adds what it writes.
Format format_of_layers(const char* title, std::vector<std::string> endings, const char* driver);

// These open whatever a vector driver of any format recognises, whatever its ending.

PolygonFile read_polygon_layers(const std::filesystem::path& path);
Chart read_chart_layers(const std::filesystem::path& path);

/// The kinds of feature in a vector file of which none came into the chart that was read from it, such as "12
/// polygons".
std::vector<std::string> unlabelled_in(const std::filesystem::path& path, const Chart& chart);

} // namespace leadline
