#pragma once

#include "core/chart/levels.h"
#include "core/io/read_options.h"
#include "core/io/versioned_json.h"
#include "core/project/step.h"
#include "core/store/json.h" // moved here
