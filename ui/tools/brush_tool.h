#pragma once

#include "core/geometry/region.h"
#include "ui/tools/tool.h"

namespace leadline::ui {

class Session;

/// Smooths under a stroke, with the Smooth step's settings. One stroke is one step; [ and ] size the brush.
class BrushTool : public Tool {
public:
    explicit BrushTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    bool key(int key) override;
    void paint(QPainter& painter, const View& view) const override;

private:
    Region dabAt(Point centre) const;

    Session& session_;
    Region stroke_;
    double radiusInPixels_ = 24;
};

} // namespace leadline::ui
