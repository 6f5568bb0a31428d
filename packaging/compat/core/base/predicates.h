#pragma once

#include "core/base/geometry.h"
#include "core/geometry/predicates.h" // moved here
