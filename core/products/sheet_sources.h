#pragma once

#include "core/pipeline/document.h"
#include "core/sheet/sheet.h"

namespace leadline {

struct SheetSources {
    std::vector<SheetSource> listed; ///< the smallest are taken together where there are more than a diagram can show
    std::string dates;               ///< of them all; empty if none has any
};

/// The accepted soundings of each survey, and where they lie within a `window`. A source's dates are those that it was
/// given, or else those of its soundings' times.
SheetSources sheet_sources(const Document& document, const Box& window, Progress& progress = no_progress());

} // namespace leadline
