#pragma once

#include "core/pipeline/steps/spline_steps.h" // moved here
#include "core/project/step.h"
#include "core/spline/deconflict.h"
#include "core/spline/fit_spline.h"
