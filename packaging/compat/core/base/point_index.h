#pragma once

#include "core/base/geometry.h"
#include "core/geometry/point_index.h" // moved here
