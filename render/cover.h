#pragma once

#include "render/viewport.h"

namespace leadline::render {

/// For each pixel of a viewport, top row first, whether one of the polygons holds its centre.
std::vector<bool> pixels_within(std::span<const Polygon> polygons, const Viewport& viewport);

} // namespace leadline::render
