#pragma once

#include "core/io/format.h"
#include "core/products/export.h"

namespace leadline {

/// The cells of the document's surface as a raster. Throws UsageError if there would be too many.
Grid surface_grid(const Document& document, const ExportOptions& options);

/// Writes the surface in place, with its datum, and with its uncertainty where the format has room for that.
void write_surface(const Document& document, const Format& format, const Grid& grid, const std::filesystem::path& path);

} // namespace leadline
