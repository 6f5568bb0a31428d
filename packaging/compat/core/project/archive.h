#pragma once

#include "core/base/error.h"
#include "core/project/json.h"
#include "core/store/archive.h" // moved here
