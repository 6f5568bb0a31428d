#pragma once

#include "core/sheet/panel.h"
#include "leadline/chart_settings.h"

namespace leadline {

/// One in metres, and one in nautical miles or feet. `scale` is that of the panel's own millimetres.
void add_scale_bars(Panel& panel, double scale);

/// The tints of the depth areas, of land, drying ground and unsurveyed water, and how to read the figures. With
/// `approximate`, the broken contour too, and with `tracks` their line.
void add_legend(Panel& panel, std::span<const double> levels, DepthUnit units, bool approximate, bool tracks);

} // namespace leadline
