#pragma once

#include "core/survey/crs.h"

// Positions as people write them.

namespace leadline {

/// Degrees and decimal minutes, latitude first, as on a chart: 52° 20.5395′ N, 12° 59.7000′ E.
std::string latitude_and_longitude(Point degrees, int decimals = 4);

struct TypedPosition {
    Point position;          ///< in the survey's CRS
    bool in_degrees = false; ///< it was given as latitude and longitude, of WGS 84
    bool swapped = false;    ///< nothing marked the order, and it is near the survey only in the unusual one
    bool near = false;       ///< no farther from the survey than that is across
};

/// Reads easting and northing, or latitude and longitude with or without minutes, seconds and hemispheres. Of several
/// possible readings it takes the most usual one that is near the `survey`. Throws UsageError if there is none at all.
TypedPosition parse_position(std::string_view text, const Crs& crs, const Box& survey);

} // namespace leadline
