#pragma once

#include "core/measure/gridding.h"
#include "core/pipeline/document.h"

#include <filesystem>

namespace leadline {

struct ExportedGrid {
    Grid grid;
    std::size_t unsafe; ///< the soundings that are shoaler than their cell
};

/// Writes a grid of the document's surface as elevations in a GeoTIFF, aside, and renames that. It is an estimate,
/// which is counted against the soundings but not refused. A `cell_size` of 0 suits it to them. It replaces none of the
/// `inputs`.
ExportedGrid export_grid(const Document& document, Gridding method, double cell_size, const std::filesystem::path& path,
                         std::span<const std::filesystem::path> inputs, Progress& progress = no_progress());

} // namespace leadline
