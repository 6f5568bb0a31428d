#pragma once

#include "core/base/geometry.h"
#include "core/geometry/hilbert.h" // moved here
