#pragma once

#include "core/base/geometry.h"
#include "core/geometry/region.h" // moved here
