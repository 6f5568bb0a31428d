#include "ui/tools/ruler_tool.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"
#include "ui/words.h"

namespace leadline::ui {

bool RulerTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton)
        return false;
    abandon();
    start_ = view.toWorld(pixel);
    return true;
}

void RulerTool::drag(const View& view, QPointF pixel)
{
    const Point end = view.toWorld(pixel);
    if (!start_ || end == *start_)
        return;
    const Point run = end - *start_;
    const QString metres = QObject::tr("%1 m").arg(figure(length(run), length(run) < 100 ? 2 : 1));
    QString text = QObject::tr("%1, grid bearing %2°")
                       .arg(metres, figure(std::fmod(std::atan2(run.x, run.y) / degree + 360, 360), 1));
    const auto from = session_.document().depthAt(*start_);
    if (const auto to = session_.document().depthAt(end); from && to)
        text +=
            QObject::tr(", from %1 to %2 m deep, a slope of %3°")
                .arg(figure(*from), figure(*to), figure(std::atan2(std::abs(*to - *from), length(run)) / degree, 1));
    session_.layers().annotate("ruler", {markColour, {end, *start_}, {{*start_, end}}, 3, metres});
    Q_EMIT session_.remarked(text);
}

bool RulerTool::abandon()
{
    session_.layers().annotate("ruler", {});
    start_.reset();
    return false; // so that the same Esc clears the selection
}

} // namespace leadline::ui
