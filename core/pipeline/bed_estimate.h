#pragma once

#include "core/pipeline/document.h"

// The step that estimates the bed, as other work has to know of it.

namespace leadline {

/// Whether an estimate has filled gaps in the present surface, or a corridor has widened it.
bool has_estimated_bed(const Document& document);
bool has_corridor(const Document& document);

/// Document::bed() as it was before any estimate, whose vertices would count as known.
Mesh bed_without_estimate(const Document& document, Progress& progress = no_progress());

/// The steps that a finished chart at that scale needs: the estimate, if the soundings lie along tracks whose gaps
/// would show on paper, and before it a corridor if there is only one track. None if the history has either step, even
/// muted, or has shaped the surface in another way.
std::vector<Step> estimate_steps(const Document& document, double scale);

/// How far the corridor of those steps would reach, in metres; 0 if they have none.
double corridor_wanted(const Document& document);

} // namespace leadline
