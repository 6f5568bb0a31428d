#pragma once

#include "core/chart/chart.h"

namespace leadline {

// QML documents that make QGIS draw the layers as a chart.

std::string area_style(const Chart& chart);
std::string contour_style();
std::string sounding_style();

} // namespace leadline
