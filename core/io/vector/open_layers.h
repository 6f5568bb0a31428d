#pragma once

#include "core/io/gdal_support.h"

namespace leadline {

/// As GdalScope::open_vector(), but a Shapefile that has lost its index is read too. Nothing is written beside it.
GDALDatasetUniquePtr open_layers(const GdalScope& gdal, const std::filesystem::path& path);

} // namespace leadline
