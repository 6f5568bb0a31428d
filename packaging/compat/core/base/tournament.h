#pragma once

#include "core/base/geometry.h"
#include "core/simplify/tournament.h" // moved here
