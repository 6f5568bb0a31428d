#pragma once

#include "core/chart/levels.h"
#include "core/survey/survey.h"

namespace leadline {

/// Round levels that part most of some depths into bands, however far a few of them lie from the rest. They are the
/// usual series where that does it, and else an even interval with the series beyond. `depth` is the range of all
/// soundings, of which `sample` may hold only some.
std::vector<double> suited_levels(std::vector<double> sample, const Range& depth, DepthUnit units);

/// The depth that land is shoaler than; minus infinity if all ground dries.
double land_above(const ChartSettings& settings);

/// The levels of a chart whose accepted soundings span `depth`. None lies on land. Where the settings leave the choice
/// open, and the default series would put nearly all of the survey into one band, suited_levels() are added.
/// Throws UsageError as choose_levels() does, and for a high water that makes no sense.
std::vector<double> chart_levels(const ChartSettings& settings, Range depth, const Survey& survey);

} // namespace leadline
