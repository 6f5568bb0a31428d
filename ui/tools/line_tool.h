#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

#include <functional>

namespace leadline::ui {

class Session;

/// Draws a line: by one drag, or by clicks that Enter or the right button ends. Backspace takes a click back.
class LineTool : public Tool {
public:
    LineTool(Session& session, std::function<void(const Line&)> finished)
        : session_(session), finished_(std::move(finished))
    {
    }

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    bool abandon() override { return !std::exchange(line_, {}).empty(); }
    bool key(int key) override;
    void paint(QPainter& painter, const View& view) const override;

private:
    Session& session_;
    std::function<void(const Line&)> finished_;
    Line line_;
    QPointF pressedAt_;
    bool dragged_ = false;
};

} // namespace leadline::ui
