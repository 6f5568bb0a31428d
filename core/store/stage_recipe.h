#pragma once

#include "core/platform/files.h"
#include "core/store/recipe.h"

namespace leadline {

/// write_recipe() in the place that is set aside, for the caller to commit.
void stage_recipe(const Recipe& recipe, const StagedOutput& output);

} // namespace leadline
