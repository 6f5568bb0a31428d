#pragma once

#include "core/io/text/verdict_file.h" // moved here
#include "core/spline/deconflict.h"
