#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

/// Whether the top of a table has Deeper's columns, and its own header or its pings without a position between fixes.
bool looks_like_deeper(std::string top);

/// Rows are lines.
RawSource parse_deeper(std::string text, Progress& progress);

} // namespace leadline
