#pragma once

#include "core/survey/background_picture.h"
#include "leadline/progress.h"

namespace leadline {

/// Whether read_picture() would open it. So it would a GeoTIFF of depths, and show that in greys.
bool opens_as_picture(const std::filesystem::path& path);

/// Whether it also has colours or shades of grey, rather than measurements.
bool looks_like_picture(const std::filesystem::path& path);

/// Reads a GeoTIFF, or a PNG or JPEG with a world file, into the survey's CRS. `given_crs` may be empty, and overrules
/// the file's own. Throws ReadError, naming the file, if it cannot be placed.
BackgroundPicture read_picture(const std::filesystem::path& path, const std::string& given_crs, const Survey& survey,
                               Progress& progress);

} // namespace leadline
