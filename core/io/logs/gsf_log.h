#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

bool looks_like_gsf(std::string_view top);

/// The beams of swath and single-beam pings. Those that are flagged are left out, unless `layer` is "all". Rows count
/// every beam, so they are the same either way.
RawSource parse_gsf(std::string_view bytes, const std::string& layer, Progress& progress);

} // namespace leadline
