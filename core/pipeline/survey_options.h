#pragma once

#include "core/pipeline/document.h"

// A document's sources as one form or one command line sees them: surveys that are all read alike.

namespace leadline {

/// The surveys that are not muted, with the first one's reading, each one's offset, and the boundary or shoreline.
Inputs surveys_as_one(const Document& document);

/// Gives every survey those of the options that differ from surveys_as_one()'s. What a source has of its own in the
/// others stays.
void set_survey_options(Document& document, const ReadOptions& options, Progress& progress = no_progress());

} // namespace leadline
