#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

#include <optional>

namespace leadline::ui {

class Session;

/// A click places a steering point on the nearby shoal's top. Points can be dragged, and deleted with the right button
/// or the Delete key. Enter reshapes.
class SteeringTool : public Tool {
public:
    explicit SteeringTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override { dragging_ = false; }
    bool key(int key) override;

private:
    std::optional<std::size_t> pointAt(const View& view, QPointF pixel) const;
    void remove(std::size_t index);

    Session& session_;
    std::size_t current_ = 0; ///< the point last placed or grabbed
    bool dragging_ = false;
    QPointF pressedAt_;
};

} // namespace leadline::ui
