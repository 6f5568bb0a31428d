#pragma once

#include "core/chart/chart.h"

namespace leadline {

// QML documents that make QGIS draw the layers as a chart.

std::string area_style(const Chart& chart);
std::string contour_style(const Chart& chart);
std::string sounding_style(DepthUnit units);
std::string land_style();

} // namespace leadline
