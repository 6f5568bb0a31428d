#pragma once

#include "core/pipeline/document.h"

// The step that estimates the bed, as other work has to know of it.

namespace leadline {

/// Whether an estimate has filled gaps in the present surface.
bool has_estimated_bed(const Document& document);

/// Document::bed() as it was before any estimate, whose vertices would count as known.
Mesh bed_without_estimate(const Document& document, Progress& progress = no_progress());

/// Whether a finished chart at that scale should have the estimate: the soundings lie along tracks, whose gaps would
/// show on paper. Not if the history has the step, even muted, or has shaped the surface in another way.
bool wants_estimate(const Document& document, double scale);

} // namespace leadline
