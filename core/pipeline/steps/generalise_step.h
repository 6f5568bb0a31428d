#pragma once

#include "core/chart/selection.h"
#include "core/pipeline/step.h"

namespace leadline {

/// `extent` is the survey's, for a scale that the step leaves automatic.
SelectionOptions selection_options(const Step& generalise, const Box& extent);

} // namespace leadline
