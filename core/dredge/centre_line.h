#pragma once

#include "core/dredge/facets.h"

#include <string>

namespace leadline {

/// The middle line of the narrowest strip that holds the points, from end to end, heading east or north.
Line long_axis(Line points);

/// Metres along a line of that length: 0, each multiple of the spacing, and the end. A spacing of 0 gives a dozen or
/// two. Throws UsageError if there would be too many.
std::vector<double> stations_along(double length, double spacing);

/// 1250 becomes "1+250", as on a drawing.
std::string station_name(double along);

/// Parts all within `reach` of a line among the stretches between its stations, of which each zone has one as its
/// `station`. A place belongs to the nearest leg; what lies beyond an end, to the stretch at that end.
std::vector<Facet> station_zones(const Line& line, std::span<const double> stations, double reach, Point origin,
                                 Progress& progress);

/// A position as a dredger gives it: x along the line to its nearest point, and y from there, positive to the right.
/// The line goes straight on beyond its ends.
Point station_and_offset(const Line& line, Point p);

/// That of the leg which goes on from so many metres along.
Point direction_at(const Line& line, double along);

} // namespace leadline
