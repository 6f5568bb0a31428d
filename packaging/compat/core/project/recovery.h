#pragma once

#include "core/base/file_lock.h"
#include "core/project/recipe.h"
#include "core/store/recovery.h" // moved here
