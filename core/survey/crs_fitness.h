#pragma once

#include "core/survey/crs.h"

#include <optional>

// How well a projected CRS suits a position that is given in it.

namespace leadline {

/// Whether the position lies in or near the CRS's area of use. One that names no area is for wherever it can reach.
bool is_meant_for(const Crs& crs, Point p);

/// For a UTM zone and an easting such as 32,500,000: the code or the quoted PROJ string of the CRS that writes the zone
/// in front.
std::optional<std::string> with_zone_prefix(const Crs& crs, Point p);

/// How many times too long the CRS makes a distance there, if that spoils areas, volumes and scales; else nothing.
std::optional<double> bad_distortion(const Crs& crs, Point p);

} // namespace leadline
