#pragma once

#include "core/measure/error_raster.h" // moved here
#include "core/survey/survey.h"
#include "core/tin/mesh.h"
