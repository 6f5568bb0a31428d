#include "ui/model/viewpoint.h"

namespace leadline::ui {

void Viewpoint::setExtent(render::Extent extent)
{
    const Box box = survey_ ? survey_() : Box{};
    if (!box.empty()) {
        extent.metres_per_pixel = std::clamp(extent.metres_per_pixel, box.diagonal() * 1e-7, box.diagonal() / 50);
        const Box roaming = box.grown(150 * extent.metres_per_pixel);
        extent.centre = {std::clamp(extent.centre.x, roaming.min.x, roaming.max.x),
                         std::clamp(extent.centre.y, roaming.min.y, roaming.max.y)};
    }
    extent_ = extent;
    Q_EMIT extentChanged();
}

void Viewpoint::setCursor(std::optional<Point> cursor)
{
    cursor_ = cursor;
    Q_EMIT cursorChanged();
}

} // namespace leadline::ui
