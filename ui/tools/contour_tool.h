#pragma once

#include "core/generalize/contour_edits.h"
#include "ui/tools/tool.h"

namespace leadline::ui {

class Session;

/// Drags a contour. A click fills the deep, or enlarges the shoal, that it falls in.
class ContourTool : public Tool {
public:
    explicit ContourTool(Session& session) : session_(session) {}

    bool press(const View& view, QPointF pixel, Qt::MouseButton button) override;
    void drag(const View& view, QPointF pixel) override;
    void release() override;
    bool abandon() override;

private:
    void click();

    Session& session_;
    QPointF pressedAt_;
    double pixel_ = 1; ///< in metres, of the view that was pressed
    Push push_;
    bool holdsContour_ = false;
    bool dragged_ = false;
};

} // namespace leadline::ui
