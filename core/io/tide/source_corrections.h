#pragma once

#include "core/io/read_options.h"
#include "core/survey/corrections.h"

// Draft and tide, as a document's sources and their options give them.

namespace leadline {

struct SourceSet;

/// In metres. Throws OptionNeeded if it makes no sense.
double draft_of(const SourceFile& file);

/// Those of the sources with the role tide that are not muted. What `earlier` has read is taken over; it may be null.
Gauges read_gauges(std::span<const SourceFile> files, const SourceSet* earlier);

/// Corrects each of a survey's sources, whose files come in the same order. Returns how many soundings got a tide.
std::size_t correct_survey(Survey& survey, std::span<const SourceFile> files, const Gauges& gauges);

} // namespace leadline
