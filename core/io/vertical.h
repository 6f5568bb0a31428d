#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"

namespace leadline {

/// What a column or band of this name holds.
Sign sign_named(std::string_view name);

/// Metres per unit for the usual spellings of metric and English lengths; nothing for other text.
std::optional<double> metres_per(std::string_view unit);

/// Turns a file's z values into depths in metres, and those that can only mean "no data" into NaN.
/// Returns whether they were elevations wholly above zero with no water level given.
bool convert_to_depths(RawSource& raw, const ReadOptions& options);

/// For a source whose values were only guessed to be depths, once its extent is known in metres.
void doubt_depths_of_a_lake(Source& source, const Box& extent);

} // namespace leadline
