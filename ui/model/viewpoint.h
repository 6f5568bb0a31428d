#pragma once

#include "render/viewport.h"

#include <QObject>

#include <optional>

namespace leadline::ui {

/// Where the views look, and where the cursor is. They share both.
class Viewpoint : public QObject {
    Q_OBJECT

public:
    const render::Extent& extent() const { return extent_; }
    void setExtent(render::Extent extent);
    /// Brings a place to the middle of the views, at that scale or closer.
    void lookAt(Point p, double metresPerPixel) { setExtent({p, std::min(extent_.metres_per_pixel, metresPerPixel)}); }
    /// Has the views move to a place, unless its middle is in sight.
    void reveal(const Box& box) { Q_EMIT revealWanted(box); }
    /// The survey can then neither be lost off the screen nor shrink to nothing.
    void keepNear(std::function<Box()> survey) { survey_ = std::move(survey); }

    const std::optional<Point>& cursor() const { return cursor_; }
    void setCursor(std::optional<Point> cursor);

Q_SIGNALS:
    void extentChanged();
    void cursorChanged();
    void revealWanted(const leadline::Box& box);

private:
    std::function<Box()> survey_;
    render::Extent extent_;
    std::optional<Point> cursor_;
};

} // namespace leadline::ui
