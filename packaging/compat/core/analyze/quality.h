#pragma once

#include "core/measure/quality.h" // moved here
#include "core/tin/mesh.h"
