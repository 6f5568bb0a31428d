#pragma once

#include "core/geometry/geometry.h"

namespace leadline {

/// Where a step acts: inside `outline` or within `radius` of `stroke`. With neither, everywhere.
struct Region {
    Line outline; ///< a lasso; it closes by itself and may cross itself
    Line stroke;  ///< the path of a brush
    double radius = 0;

    bool everywhere() const { return outline.empty() && stroke.empty(); }
    bool contains(Point p) const;
    Box bounds() const;

    friend bool operator==(const Region&, const Region&) = default;
};

/// The lasso as a polygon; none if there is no lasso.
std::vector<Polygon> polygons_of(const Region& region);

} // namespace leadline
