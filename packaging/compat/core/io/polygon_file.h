#pragma once

#include "core/io/vector/polygon_file.h" // moved here
#include "core/survey/crs.h"
