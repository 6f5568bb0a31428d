#pragma once

#include "core/chart/paper.h"
#include "core/geometry/region.h"
#include "core/tin/surface.h"
#include "leadline/progress.h"

namespace leadline {

struct ScaleOptions {
    Paper paper;
    std::vector<double> levels;  ///< rising
    double max_lift = 0;         ///< in metres; 0 for no limit
    double max_displacement = 0; ///< of a contour, in millimetres of paper; 0 for no limit
    Region region{};
};

/// Lifts the surface where its contours are nervous or break a rule of the paper: it fairs them, enlarges small shoals,
/// fills small deeps and merges close shoals, but keeps channels open. A remedy that would exceed a limit is left out
/// whole; find_breaches() then lists the place. The surface sinks nowhere, so generalising the result for a smaller
/// scale gives nested contours. Throws UsageError for a scale or levels that make no sense for the survey.
void generalise(Surface& surface, const ScaleOptions& options, Progress& progress = no_progress());

} // namespace leadline
