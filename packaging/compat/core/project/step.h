#pragma once

#include "core/base/progress.h"
#include "core/base/region.h"
#include "core/pipeline/step.h" // moved here
