#pragma once

#include "core/chart/check.h"
#include "core/chart/levels.h"
#include "core/chart/selection.h"
#include "core/io/read_options.h"
#include "core/pipeline/document.h" // moved here
#include "core/project/step.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"
