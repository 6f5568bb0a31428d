#pragma once

#include <QPointF>

class QPainter;

namespace leadline::ui {

class View;

/// Receives a view's input. A tool works in world positions, so it behaves alike in all three views.
class Tool {
public:
    virtual ~Tool() = default;

    /// Returns false to let the button navigate instead.
    virtual bool press(const View& view, QPointF pixel, Qt::MouseButton button) = 0;
    /// The left button is down.
    virtual void drag(const View& view, QPointF pixel) = 0;
    virtual void release() = 0;
    /// Another tool takes over, or Esc was pressed. Returns whether there was anything to give up.
    virtual bool abandon() { return false; }
    /// Returns whether it has used the key.
    virtual bool key(int /*key*/) { return false; }
    virtual void paint(QPainter& /*painter*/, const View& /*view*/) const {}
};

} // namespace leadline::ui
