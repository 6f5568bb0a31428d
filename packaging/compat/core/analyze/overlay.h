#pragma once

#include "core/base/segment_index.h"
#include "core/measure/overlay.h" // moved here
#include "core/tin/mesh.h"
