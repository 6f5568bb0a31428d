#pragma once

#include "core/io/format.h"
#include "core/products/export.h"

namespace leadline {

/// Judges a chart against every sounding: by `options.judge` if there is one.
ChartReport judge_product(const Chart& chart, const Document& document, const ExportOptions& options,
                          Progress& progress);

/// The document's chart, in a CRS and on the grid that it will have in a format. `result` gets its check, its
/// breaches and the number of its soundings.
Chart chart_for_format(const Document& document, const Format& format, const Crs& crs, const ExportOptions& options,
                       ExportResult& result, Progress& progress);

} // namespace leadline
