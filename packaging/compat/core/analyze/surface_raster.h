#pragma once

#include "core/measure/surface_raster.h" // moved here
#include "core/survey/survey.h"
#include "core/tin/mesh.h"
