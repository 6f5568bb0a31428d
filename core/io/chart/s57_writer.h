#pragma once

#include "core/chart/chart.h"

#include <filesystem>

namespace leadline {

inline constexpr double s57_steps_per_degree = 1e7;
/// How far rounding to the nearest step, and snapping lines together, can have moved a point of a cell, in metres.
inline constexpr double s57_resolution = 0.016;

/// Writes DEPARE, DEPCNT, SOUNDG, LNDARE and the meta objects on shared edges. The chart must be in WGS 84, and rounded
/// to those steps.
void write_s57(const std::filesystem::path& path, const Chart& chart);

} // namespace leadline
