#pragma once

#include "render/field.h"

namespace leadline::render {

// Measures of the relief at each pixel of a field, taken over `spacing` metres or one pixel, whichever is more.

/// In degrees.
std::vector<float> slopes(const Field& field, double spacing);
/// The bearing in which the bed falls, in degrees; NaN where it is level.
std::vector<float> aspects(const Field& field, double spacing);
/// The Laplacian of the depth, per metre: positive on crests, negative in troughs.
std::vector<float> curvatures(const Field& field, double spacing);

} // namespace leadline::render
