#pragma once

#include "core/io/format.h"
#include "core/products/export.h"

namespace leadline {

/// The CRS that a document's product has in a format. Throws UsageError if the survey cannot be drawn in it, because it
/// lies across 180 degrees or round a pole.
Crs output_crs(const Document& document, const Format& format, const ExportOptions& options);

/// Whether the product's positions, or a sheet's graticule, rest on a datum shift that nobody knows.
std::vector<Doubt> datum_shift_doubts(const Document& document, const Format& format, const Crs& output);

} // namespace leadline
