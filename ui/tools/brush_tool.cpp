#include "ui/tools/brush_tool.h"

#include "ui/model/job_queue.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"

namespace leadline::ui {

Region BrushTool::dabAt(Point centre) const
{
    return {{}, {centre}, radiusInPixels_ * session_.viewpoint().extent().metres_per_pixel};
}

bool BrushTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button == Qt::LeftButton)
        stroke_ = dabAt(view.toWorld(pixel));
    return button == Qt::LeftButton;
}

void BrushTool::drag(const View& view, QPointF pixel)
{
    const Point p = view.toWorld(pixel);
    if (!stroke_.everywhere() && distance(stroke_.stroke.back(), p) > stroke_.radius / 4)
        stroke_.stroke.push_back(p);
}

void BrushTool::release()
{
    if (stroke_.everywhere())
        return;
    Step step = session_.drafts().draft("smooth");
    step.region = std::exchange(stroke_, {});
    session_.jobs().run(step);
}

bool BrushTool::key(int key)
{
    if (key != Qt::Key_BracketLeft && key != Qt::Key_BracketRight)
        return false;
    radiusInPixels_ = std::clamp(radiusInPixels_ * (key == Qt::Key_BracketRight ? 1.25 : 0.8), 4.0, 300.0);
    return true;
}

void BrushTool::paint(QPainter& painter, const View& view) const
{
    if (!stroke_.everywhere())
        paintRegion(painter, view, stroke_, selectionColour);
    else if (const auto& cursor = session_.viewpoint().cursor())
        paintRegion(painter, view, dabAt(*cursor), selectionColour);
}

} // namespace leadline::ui
