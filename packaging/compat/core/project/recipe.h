#pragma once

#include "core/project/export.h"
#include "core/store/recipe.h" // moved here
