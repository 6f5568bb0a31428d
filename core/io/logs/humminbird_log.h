#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

bool looks_like_son(std::string_view top);

/// The pings of one channel's .SON. Its .IDX only tells how many are missing, and the recording's .DAT only when it
/// began, so either may be empty. Rows are pings.
RawSource parse_humminbird(std::string_view son, std::string_view idx, std::string_view dat, Progress& progress);

} // namespace leadline
