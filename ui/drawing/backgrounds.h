#pragma once

#include "render/picture.h"
#include "ui/drawing/scene.h"

namespace leadline::ui {

/// Lays the background pictures where the field has no seabed, and lets the share `through` of them show where it has.
/// Then draws the lines of land and backgrounds.
void drawBackgrounds(const Scene& scene, const render::Field& field, double through, double pixelRatio,
                     render::Picture& picture);

} // namespace leadline::ui
