#include "core/geometry/region.h"

namespace leadline {

bool Region::contains(Point p) const
{
    return everywhere() || ring_contains(outline, p) || distance_to_line(stroke, p) <= radius;
}

Box Region::bounds() const
{
    if (everywhere())
        return {{-infinity, -infinity}, {infinity, infinity}};
    Box box = leadline::bounds(outline);
    box.add(leadline::bounds(stroke).grown(radius));
    return box;
}

std::vector<Polygon> polygons_of(const Region& region)
{
    if (region.outline.empty())
        return {};
    Line ring = region.outline;
    ring.push_back(ring.front());
    return {{{ring}}};
}

} // namespace leadline
