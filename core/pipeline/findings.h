#pragma once

#include "core/pipeline/document.h"
#include "core/screen/screening.h"
#include "core/tin/chunks.h"

namespace leadline {

/// The doubts about a document, given the screening of its survey. Soundings that are rejected or designated raise
/// none.
/// The `chunks` of its mesh, as a LiveSurface keeps them, save a look at every triangle.
std::vector<Finding> findings_of(const Document& document, Screening screening, std::span<const Chunk> chunks = {});

/// The same for a document whose bed is about to be estimated, after which no triangle will span from shore to shore.
std::vector<Finding> findings_before_estimate(const Document& document, Screening screening);

} // namespace leadline
