#pragma once

#include "core/pipeline/step.h"
#include "core/spline/deconflict.h"
#include "core/spline/fit_spline.h"

namespace leadline {

SplineOptions spline_options(const Step& fit);
/// For a survey whose sources have the ids 1, 2, 3 and so on.
DeconflictOptions deconflict_options(const Step& deconflict);
/// For any survey.
DeconflictOptions deconflict_options(const Step& deconflict, const Survey& survey);

} // namespace leadline
