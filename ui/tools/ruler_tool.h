#pragma once

#include "core/geometry/geometry.h"
#include "ui/tools/tool.h"

#include <optional>

namespace leadline::ui {

class Session;

/// A drag measures distance, bearing and the change in depth. The line stays until the next, or Esc.
class RulerTool : public Tool {
public:
    explicit RulerTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override {}
    bool abandon() override;

private:
    Session& session_;
    std::optional<Point> start_;
};

} // namespace leadline::ui
