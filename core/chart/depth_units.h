#pragma once

#include "leadline/chart_settings.h"

#include <string_view>

// What a chart prints its depths in. Everywhere else they are metres.

namespace leadline {

/// As options and files spell them, in the order of DepthUnit.
inline constexpr std::array<const char*, 3> depth_unit_keys{"m", "ft", "fathom"};
inline constexpr int feet_in_a_fathom = 6;

const char* unit_key(DepthUnit units);
std::optional<DepthUnit> depth_unit_keyed(std::string_view key);
/// "metres", "feet" or "fathoms".
const char* unit_name(DepthUnit units);
/// "m", "ft" or "fm".
const char* unit_symbol(DepthUnit units);

double metres_in(DepthUnit units);
/// To the nanometre, so that 6 ft and 1 fathom are the very same number.
double to_metres(double value, DepthUnit units);

/// A contour's level, which is in metres, as the chart prints it: "6" for 1.8288 in feet.
std::string level_label(double level, DepthUnit units);
/// A printed depth as one piece of text: "4.3", "14", or "2₂" for 2 fathoms and 2 feet. One that dries has a minus.
std::string figure_label(double printed, DepthUnit units);
/// The metres that either kind of label stands for; nothing if it is none.
std::optional<double> depth_of_label(std::string_view label, DepthUnit units);

} // namespace leadline
