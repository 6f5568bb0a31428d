#pragma once

#include "core/analyze/relief.h"
#include "core/chart/local_contours.h"
#include "core/live/live_surface.h" // moved here
#include "core/tin/fit.h"
