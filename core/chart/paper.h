#pragma once

#include "core/geometry/geometry.h"
#include "leadline/chart_settings.h"

#include <string>

namespace leadline {

/// The rules of a legible chart at one scale. Sizes are in millimetres of paper, until mm() makes them metres of
/// ground.
struct Paper {
    double scale = 0;       ///< 10000 for 1:10,000
    double least_shoal = 2; ///< the width of its ring
    double least_deep = 4;
    double least_gap = 1.5; ///< between shoals
    DepthUnit units = DepthUnit::metres;
    /// Ground shoaler than this depth, in metres, is land: it gets no figures, and its outline is left as surveyed.
    double land_above = -infinity;

    /// A deep strip that is this wide and this long is a channel, which stays open whatever the other rules say.
    static constexpr double channel_width = 1;
    static constexpr double channel_length = 15;

    /// Lines have no vertices closer than this, and turn by at most `sharpest_turn` degrees between such steps.
    static constexpr double step = 0.3;
    static constexpr double sharpest_turn = 30;

    double mm(double millimetres) const { return millimetres * scale / 1000; }
};

/// A round scale at which an extent about fills an A3 sheet.
double natural_scale(const Box& extent);

/// Throws UsageError if a survey of that extent cannot sensibly be charted at the scale.
void require_sensible_scale(double scale, const Box& extent);

/// Such as "1:10,000".
std::string scale_text(double scale);

} // namespace leadline
