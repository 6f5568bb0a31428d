#include "ui/tools/line_tool.h"

#include "ui/model/viewpoint.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"

#include <QPainter>

namespace leadline::ui {

bool LineTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton)
        return button == Qt::RightButton && key(Qt::Key_Return);
    if (const Point p = view.toWorld(pixel); line_.empty() || line_.back() != p)
        line_.push_back(p);
    pressedAt_ = pixel;
    return true;
}

void LineTool::drag(const View& view, QPointF pixel)
{
    if (line_.empty() || (!dragged_ && (line_.size() > 1 || QLineF(pixel, pressedAt_).length() < 8)))
        return;
    dragged_ = true;
    line_ = {line_.front(), view.toWorld(pixel)};
}

void LineTool::release()
{
    if (std::exchange(dragged_, false))
        key(Qt::Key_Return);
}

bool LineTool::key(int key)
{
    if (key == Qt::Key_Backspace && !line_.empty())
        line_.pop_back();
    else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && line_.size() > 1)
        finished_(std::exchange(line_, {}));
    else
        return false;
    return true;
}

void LineTool::paint(QPainter& painter, const View& view) const
{
    Line shown = line_;
    if (const auto& cursor = session_.viewpoint().cursor(); cursor && !shown.empty())
        shown.push_back(*cursor);
    painter.setPen(QPen(selectionColour, 2));
    painter.drawPolyline(view.lineOnScreen(shown));
}

} // namespace leadline::ui
