#pragma once

#include "core/geometry/region.h"
#include "ui/tools/tool.h"

namespace leadline::ui {

class Session;

/// Dragging selects soundings, and the region that steps act on; a click clears both.
class LassoTool : public Tool {
public:
    explicit LassoTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    void paint(QPainter& painter, const View& view) const override;

private:
    Session& session_;
    Region lasso_;
    QPointF lastPixel_;
    Qt::KeyboardModifiers modifiers_;
};

} // namespace leadline::ui
