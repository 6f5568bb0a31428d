#pragma once

#include "core/pipeline/step.h"
#include "core/simplify/simplify.h"

namespace leadline {

SimplifyOptions simplify_options(const Step& step);

} // namespace leadline
