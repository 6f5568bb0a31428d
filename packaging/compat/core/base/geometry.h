#pragma once

#include "core/geometry/geometry.h" // moved here
