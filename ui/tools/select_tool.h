#pragma once

#include "core/live/catalogue.h"
#include "ui/tools/tool.h"

#include <Qt>

namespace leadline::ui {

class Session;

/// The sounding that a click at a pixel means: the nearest, and of those that are about as near, the shoalest.
std::optional<SoundingPlace> soundingAt(const Session& session, const View& view, QPointF pixel);
/// Selects it, or else nothing, heeding Shift and Ctrl.
void selectAt(Session& session, const View& view, QPointF pixel);

/// A click selects a sounding, and a drag those in a box.
class SelectTool : public Tool {
public:
    explicit SelectTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    void paint(QPainter& painter, const View& view) const override;

private:
    Session& session_;
    const View* pressedIn_ = nullptr;
    QPointF pressedAt_;
    Region box_;
};

} // namespace leadline::ui
