#pragma once

#include "core/survey/background_picture.h"
#include "render/picture.h"

namespace leadline::render {

/// Paints the background over what the picture shows; where it is transparent or absent, the picture stays. Several
/// threads may lay the same background at once.
void lay_background(const BackgroundPicture& background, Picture& picture);

} // namespace leadline::render
