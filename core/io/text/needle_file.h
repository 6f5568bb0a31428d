#pragma once

#include "core/clean/needles.h"

#include <filesystem>

namespace leadline {

/// Throws UsageError unless the extension is that of CSV.
void require_needle_format(const std::filesystem::path& path);

/// Writes x, y, depth, offset and coherence as CSV, in place. Positions are in the working CRS.
void write_needles(const std::filesystem::path& path, std::span<const Needle> needles);

/// The positions in such a list, or in any table of x, y and depth. It may have been through a spreadsheet, and may
/// have no rows left.
std::vector<Point> read_positions(const std::filesystem::path& path);

} // namespace leadline
