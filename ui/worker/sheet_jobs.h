#pragma once

#include "core/products/product_sheet.h"

// What the sheet composer has the worker do.

namespace leadline::ui {

/// The very sheet that an export would write, with its check.
struct ComposedSheet {
    std::shared_ptr<const ProductSheet> sheet;
    ChartReport report;
};

/// An unsafe one carries its warning. Throws UsageError if the document's settings cannot work.
ComposedSheet compose_sheet(const Document& document, Progress& progress);

/// The scale that fills the paper of those settings.
double filling_scale(const Document& document, const SheetSettings& sheet);

/// Like Document::set_settings(), but refuses a sheet that cannot work before any step is replayed for it. A scale of
/// 0 fills the paper, if one is named. Levels that are not round in new units give way to the usual ones.
void set_sheet_settings(Document& document, ChartSettings settings, Progress& progress);

/// A sentence on the soundings that making the chart has set aside.
std::string set_aside_in_words(const Document& document);

} // namespace leadline::ui
