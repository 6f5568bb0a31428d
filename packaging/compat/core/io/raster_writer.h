#pragma once

#include "core/io/grid/raster_writer.h" // moved here
#include "core/survey/survey.h"
