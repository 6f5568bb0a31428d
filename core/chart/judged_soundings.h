#pragma once

#include "core/chart/check.h"
#include "core/survey/soundings.h"

namespace leadline {

/// In metres: a sounding this near an edge belongs to both sides, as the safety promise says.
inline constexpr double on_edge = 1e-4;
/// In metres: depths that differ by less are equal, but for rounding.
inline constexpr double same_depth = 1e-6;

struct Judged {
    Soundings soundings;
    std::vector<bool> rejected;
};

/// The soundings that a chart answers for. Counts them, and those that it does not, in `report`.
Judged soundings_to_judge(const Survey& survey, const Amendments& amendments, ChartReport& report);

} // namespace leadline
