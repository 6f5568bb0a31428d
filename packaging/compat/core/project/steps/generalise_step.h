#pragma once

#include "core/chart/selection.h"
#include "core/pipeline/steps/generalise_step.h" // moved here
#include "core/project/step.h"
