#pragma once

#include "core/pipeline/document.h"
#include "core/screen/screening.h"

namespace leadline {

/// The doubts about a document, given the screening of its survey. Soundings that are rejected or designated raise
/// none.
std::vector<Finding> findings_of(const Document& document, Screening screening);

} // namespace leadline
