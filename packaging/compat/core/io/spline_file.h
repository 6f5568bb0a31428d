#pragma once

#include "core/io/grid/spline_file.h" // moved here
#include "core/io/raw_source.h"
#include "core/spline/patch.h"
