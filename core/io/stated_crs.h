#pragma once

#include "core/io/raw_source.h"

namespace leadline {

/// Takes a file's CRS, which may be null, as evidence: its horizontal part, and what its vertical part says of z.
void note_crs(RawSource& raw, const OGRSpatialReference* reference);

/// Only the direction, unit and datum of z.
void note_vertical_crs(RawSource& raw, const OGRSpatialReference* reference);
/// The same for a CRS as the user gives it.
void note_vertical_crs(RawSource& raw, const std::string& definition);

/// A name that metres_per() knows for a unit of that length, or else the length, which it does not.
std::string unit_of_length(double metres);

} // namespace leadline
