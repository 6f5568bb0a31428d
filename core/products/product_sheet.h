#pragma once

#include "core/io/format.h"
#include "core/products/export.h"
#include "core/sheet/page_map.h"
#include "core/sheet/sheet.h"

namespace leadline {

/// Throws UsageError if the document's sheet cannot be made in that format. `scale` is the one that the chart will
/// have; 0 for that which the document gives it as it is.
void require_sheet_possible(const Document& document, const Format& format, double scale = 0);

struct ProductSheet {
    Drawing drawing;
    PageMap map;
    std::string verdict; ///< as the sheet states it, with its doubts
};

/// The one place where a sheet's title and notes come from the document. `report` is the check of the `chart`.
ProductSheet sheet_of(const Document& document, const Chart& chart, const ChartReport& report,
                      const ExportOptions& options, Progress& progress);

} // namespace leadline
