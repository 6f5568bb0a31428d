#pragma once

#include "core/io/format.h"
#include "core/products/export.h"
#include "core/sheet/sheet.h"

namespace leadline {

/// Throws UsageError if the document's sheet cannot be made in that format. `scale` is the one that the chart will
/// have; 0 for that which the document gives it as it is.
void require_sheet_possible(const Document& document, const Format& format, double scale = 0);

/// The one place where a sheet's title and notes come from the document.
SheetOptions sheet_options(const Document& document, const ChartReport& report);

} // namespace leadline
