#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

// ESRI's ASCII grid, and that of GRASS. GDAL would read a word as 0, and would not notice values that do not fit the
// header.

namespace leadline {

bool starts_as_ascii_grid(std::string_view head);

RawSource read_ascii_grid(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                          const Portion& portion = {});

Bulk ascii_grid_bulk(const std::filesystem::path& path);

} // namespace leadline
