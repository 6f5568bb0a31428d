#pragma once

#include "core/io/raw_source.h"
#include "leadline/progress.h"

namespace leadline {

/// The depths of one talker and kind of sentence, at positions between the fixes. `layer` names them, as in "SDDBT" or
/// "DBT"; without it the best are taken. Rows are lines.
RawSource parse_nmea(std::string_view text, const std::string& layer, Progress& progress);

} // namespace leadline
