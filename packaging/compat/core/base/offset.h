#pragma once

#include "core/base/geometry.h"
#include "core/geometry/offset.h" // moved here
