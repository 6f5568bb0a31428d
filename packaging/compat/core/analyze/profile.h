#pragma once

#include "core/measure/profile.h" // moved here
#include "core/tin/mesh.h"
