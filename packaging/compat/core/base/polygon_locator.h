#pragma once

#include "core/base/segment_index.h"
#include "core/geometry/polygon_locator.h" // moved here
