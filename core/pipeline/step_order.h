#pragma once

#include "core/pipeline/step.h"

namespace leadline {

/// Whether a step must run before one that was made earlier.
bool must_precede(const Step& later, const Step& earlier);

/// The order in which steps run: each moves forward past those that it must precede. Gives their places.
std::vector<std::size_t> running_order(std::span<const Step> steps);

/// Sets every setting that is left out, so that a recipe does not depend on later defaults.
void fill_settings(Step& step, const StepContext& document);

/// Gives the settings that had the document's value its new one.
void follow_document(Step& step, const StepContext& before, const StepContext& after);

/// Leaves out the settings that have the document's value, so that they follow it again when a recipe is edited.
void leave_to_document(Step& step, const StepContext& document);

/// For a step from an older file: gives the settings that it lacks the values that replay it as it ran.
void keep_former_settings(Step& step);

} // namespace leadline
