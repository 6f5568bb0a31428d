#pragma once

#include "leadline/chart_settings.h"

#include <span>
#include <string>

namespace leadline {

/// A depth as a chart prints it, rounded to the shoal side: to 0.1 m down to 21 m, to 0.5 m down to 31 m, and then to
/// whole metres. Drying heights round up. Where the `levels` round it lie less than three such steps apart, it keeps
/// the decimetres, or hardly any figure would agree with its area.
/// Feet are whole. Fathoms have feet down to 11 fathoms, and between close levels. The result is always in metres.
double printed_depth(double depth, std::span<const double> levels = {}, DepthUnit units = DepthUnit::metres);

/// The figures of a printed depth, without its sign.
struct Figures {
    explicit Figures(double printed, DepthUnit units = DepthUnit::metres);

    std::string metres;     ///< or feet, or fathoms
    std::string decimetres; ///< or the feet beyond whole fathoms: set small and low, and empty for none
    bool dries = false;     ///< the metres are then underlined

    /// In millimetres of paper.
    static constexpr double height = 2.1;
    double width() const { return 1.45 * double(metres.size()) + 1.1 * double(decimetres.size()); }
};

} // namespace leadline
