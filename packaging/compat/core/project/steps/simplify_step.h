#pragma once

#include "core/pipeline/steps/simplify_step.h" // moved here
#include "core/project/step.h"
#include "core/simplify/simplify.h"
