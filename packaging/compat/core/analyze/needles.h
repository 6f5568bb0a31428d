#pragma once

#include "core/base/progress.h"
#include "core/clean/needles.h" // moved here
#include "core/survey/survey.h"
