#pragma once

#include "core/survey/background_picture.h"
#include "leadline/progress.h"

namespace leadline {

/// Resamples a picture north up in another CRS, with about as many pixels. Throws ReadError if that cannot hold it.
BackgroundPicture::Level warp_picture(const BackgroundPicture::Level& picture, const Crs& from, const Crs& to,
                                      Progress& progress);

} // namespace leadline
