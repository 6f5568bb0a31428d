#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

bool looks_like_sl2(std::string_view top);

/// One sounding for each ping, however many channels recorded it. Rows are frames.
RawSource parse_sl2(std::string_view bytes, Progress& progress);

} // namespace leadline
