#pragma once

#include "core/measure/uncertainty.h" // moved here
#include "core/survey/s44.h"
#include "core/survey/survey.h"
#include "core/tin/mesh.h"
