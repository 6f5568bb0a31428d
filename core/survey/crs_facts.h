#pragma once

#include "core/survey/crs.h"

// What the writer of a product must know about a CRS.

namespace leadline {

/// Such as "25833"; empty if it has none.
std::string epsg_code_of(const Crs& crs);

/// Whether reprojecting a point allows for the difference between the two horizontal datums. Where PROJ knows no shift
/// it takes them for one, which can be hundreds of metres out.
bool knows_datum_shift(const Crs& from, const Crs& to, Point at);

/// The directions of east and of north at a point, each along the axis of the CRS that is nearest to it. In most they
/// are x and y; South African grids count west and south.
struct Compass {
    Point east{1, 0};
    Point north{0, 1};

    static Compass at(Point p, const Crs& crs);

    /// From the CRS's axes to east and north, and back.
    Point turned(Point p) const { return {dot(p, east), dot(p, north)}; }
    Point turned_back(Point p) const { return east * p.x + north * p.y; }
};

} // namespace leadline
