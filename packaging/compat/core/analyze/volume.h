#pragma once

#include "core/base/progress.h"
#include "core/measure/volume.h" // moved here
#include "core/tin/mesh.h"
