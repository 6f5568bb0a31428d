#pragma once

#include "core/base/geometry.h"
#include "core/geometry/segment_index.h" // moved here
