#pragma once

#include "core/measure/levelling.h"
#include "core/pipeline/step.h"

namespace leadline {

/// The correction that adds a levelling's offsets to the survey that it was found in; nothing if all are 0.
std::optional<Step> levelling_step(const Levelling& levelling, const Survey& survey);

} // namespace leadline
