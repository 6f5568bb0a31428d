#pragma once

#include "core/base/geometry.h"
#include "core/geometry/faces.h" // moved here
