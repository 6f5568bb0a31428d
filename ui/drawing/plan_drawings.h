#pragma once

#include "ui/drawing/scene.h"

namespace leadline::ui {

/// The rasters as measured; for scattered soundings, the field that the surface interpolates.
Drawing drawRaster(const Scene& scene, const Pane& pane);

/// Depth tints and labelled contours, over the faint contours of an earlier surface.
Drawing drawChart(const Scene& scene, const Pane& pane);

} // namespace leadline::ui
