#pragma once

#include "core/io/raw_source.h"

namespace leadline {

/// Of the centres of a raster's cells, or of scattered positions.
Box extent_of(const Source& source);

/// Decides what the positions of a file that states no CRS are: in the one that is given, degrees, or plain metres.
void guess_crs(RawSource& raw, const std::optional<Crs>& given);

/// Raises a doubt if the positions lie far outside the part of the world that their projected CRS is for.
void doubt_place_in_crs(RawSource& raw);

} // namespace leadline
