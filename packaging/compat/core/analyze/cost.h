#pragma once

#include "core/base/progress.h"
#include "core/measure/cost.h" // moved here
#include "core/survey/survey.h"
#include "core/tin/mesh.h"
