#pragma once

#include "core/pipeline/step.h"
#include "core/spline/deconflict.h"
#include "core/spline/fit_spline.h"

namespace leadline {

SplineOptions spline_options(const Step& fit);
DeconflictOptions deconflict_options(const Step& deconflict);

} // namespace leadline
