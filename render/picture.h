#pragma once

#include "core/chart/colours.h"
#include "render/field.h"

namespace leadline::render {

/// Coloured pixels over a viewport, top row first.
struct Picture {
    Viewport viewport;
    std::vector<Colour> pixels;
};

/// `values` has one for each pixel.
Picture coloured(const Field& field, std::span<const float> values, const ColourScale& scale, Colour background);

/// `tints` has one colour for each band.
Picture tinted(const Field& field, std::span<const double> levels, std::span<const Colour> tints, Colour background);

/// Lights the relief from the north-west.
void hillshade(const Field& field, double exaggeration, Picture& picture);

} // namespace leadline::render
