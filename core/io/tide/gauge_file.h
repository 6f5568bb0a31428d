#pragma once

#include "core/io/read_options.h"
#include "core/survey/gauge.h"

namespace leadline {

/// Reads a table or a JSON list of times and water levels, as tide services and loggers write them. Of the options,
/// `columns` names the level's column, and `water_level` is the reading at which the water is at the datum.
/// Throws ReadError.
Gauge read_gauge(const std::filesystem::path& path, const ReadOptions& options);
Gauge parse_gauge(std::string bytes, const ReadOptions& options);

/// Whether a file holds water levels, and no soundings. It never throws.
bool looks_like_gauge(const std::filesystem::path& path);

} // namespace leadline
