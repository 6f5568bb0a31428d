#pragma once

#include "core/chart/chart_fault.h"
#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

class GDALDataset;

namespace leadline {

/// Reads a cell's SOUNDG, and its rocks, wrecks and obstructions that have a VALSOU. `options.layer` may name SOUNDG
/// alone, DEPCNT or DEPARE.
RawSource read_s57_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

struct DangerLayers {
    std::vector<Danger> dangers; ///< in the dataset's own CRS and unit
    std::size_t without_depth = 0;
};

/// Those of the layers UWTROC, WRECKS and OBSTRN.
DangerLayers dangers_in(GDALDataset& dataset);

/// The same of a chart's file, with depths in metres.
std::vector<Danger> read_dangers(const std::filesystem::path& path);

/// In which a cell gives its depths; empty for a dataset that is no cell.
std::string s57_depth_unit(GDALDataset& dataset);

} // namespace leadline
