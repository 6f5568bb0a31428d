#pragma once

#include "core/chart/chart.h"

#include <filesystem>

namespace leadline {

/// Writes each contour as a polyline at its elevation, on the layer DEPCNT_level, and each ring of a depth area as a
/// closed polyline on DEPARE_least_greatest: a counter-clockwise shell, then its clockwise holes. Land is on
/// LNDARE likewise.
void write_dxf(const std::filesystem::path& path, const Chart& chart);

/// Reads those layers back. Polylines on other layers count as contours at their height, if there are no such layers.
Chart read_dxf(const std::filesystem::path& path);

} // namespace leadline
