#pragma once

#include "core/analyze/volume.h"
#include "core/measure/difference.h" // moved here
#include "core/survey/survey.h"
