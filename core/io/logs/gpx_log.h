#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

bool looks_like_gpx(std::string_view top);

/// The points of tracks, routes and waypoints that have a depth in an extension. `options.layer` names one of the three
/// kinds, and `options.columns` another element. Rows count the points of all kinds.
RawSource parse_gpx(std::string text, const ReadOptions& options, Progress& progress);

} // namespace leadline
