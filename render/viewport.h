#pragma once

#include "core/geometry/geometry.h"

namespace leadline::render {

/// Where the views look. All three share it, whatever their sizes.
struct Extent {
    Point centre;
    double metres_per_pixel = 1;
};

/// An extent on a screen of some size, north up. Pixels count from the top left corner.
struct Viewport {
    Extent extent;
    int width = 1;
    int height = 1;

    Point to_pixel(Point p) const
    {
        const Point offset = (p - extent.centre) * (1 / extent.metres_per_pixel);
        return {width / 2.0 + offset.x, height / 2.0 - offset.y};
    }
    Point to_world(Point pixel) const
    {
        return extent.centre + Point{pixel.x - width / 2.0, height / 2.0 - pixel.y} * extent.metres_per_pixel;
    }
    Box box() const { return {to_world({0, double(height)}), to_world({double(width), 0})}; }
};

} // namespace leadline::render
