#include "ui/views/view.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/tools/tool.h"
#include "ui/views/furniture.h"
#include "ui/views/marks.h"

#include <QMouseEvent>

namespace leadline::ui {

View::View(Session& session, int samples) : GlWidget(samples), session_(session)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 160);
    setTool(nullptr);
    connect(&session.document(), &DocumentMirror::surfaceChanged, this, &View::invalidate);
    connect(&session.document(), &DocumentMirror::stateChanged, this, &View::invalidate);
    connect(&session.layers(), &Layers::displayChanged, this, &View::invalidate);
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, &View::invalidate);
    connect(&session.viewpoint(), &Viewpoint::cursorChanged, this, &View::updateOverlay);
    connect(&session.layers(), &Layers::annotationsChanged, this, &View::updateOverlay);
    connect(&session.selection(), &SelectionModel::changed, this, &View::updateOverlay);
    connect(&session.drafts(), &StepDrafts::changed, this, &View::updateOverlay);
}

void View::setTool(Tool* tool)
{
    tool_ = tool;
    setCursor(tool != nullptr ? Qt::CrossCursor : Qt::OpenHandCursor);
    updateOverlay();
}

QPolygonF View::lineOnScreen(const Line& line) const
{
    QPolygonF pixels;
    for (const Point p : line)
        if (const auto pixel = toScreen(p))
            pixels << *pixel;
    return pixels;
}

void View::zoom(double factor, QPointF pixel)
{
    const Point anchor = anchorAt(pixel);
    session_.viewpoint().setExtent(
        {session_.viewpoint().extent().centre, session_.viewpoint().extent().metres_per_pixel / factor});
    session_.viewpoint().setExtent({session_.viewpoint().extent().centre + (anchor - anchorAt(pixel)),
                                    session_.viewpoint().extent().metres_per_pixel});
}

void View::drag(QPointF from, QPointF to, Qt::MouseButton /*button*/, Qt::KeyboardModifiers /*modifiers*/)
{
    session_.viewpoint().setExtent({session_.viewpoint().extent().centre + (anchorAt(from) - anchorAt(to)),
                                    session_.viewpoint().extent().metres_per_pixel});
}

void View::setLegend(const QString& title, const ColourScale& scale)
{
    legendTitle_ = title;
    legendScale_ = scale;
}

void View::paintLegend(QPainter& painter) const
{
    paintScaleLegend(painter, legendTitle_, legendScale_);
}

void View::paintOverlay(QPainter& painter)
{
    if (!session_.document().isOpen())
        return;
    paintLabels(painter);
    paintMarks(painter, *this, session_);
    if (tool_ != nullptr)
        tool_->paint(painter, *this);
    paintFurniture(painter);
}

void View::mousePressEvent(QMouseEvent* event)
{
    lastPixel_ = event->position();
    if (session_.document().isOpen() && (tool_ == nullptr || !tool_->press(*this, lastPixel_, event->button())))
        navigating_ = event->button();
}

void View::mouseMoveEvent(QMouseEvent* event)
{
    if (!session_.document().isOpen())
        return;
    const QPointF from = std::exchange(lastPixel_, event->position());
    if (navigating_ != Qt::NoButton)
        drag(from, lastPixel_, navigating_, event->modifiers());
    else if (tool_ != nullptr && event->buttons().testFlag(Qt::LeftButton))
        tool_->drag(*this, lastPixel_);
    session_.viewpoint().setCursor(toWorld(lastPixel_));
}

void View::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == navigating_)
        navigating_ = Qt::NoButton;
    else if (tool_ != nullptr && event->button() == Qt::LeftButton)
        tool_->release();
    session_.viewpoint().setCursor(session_.viewpoint().cursor());
}

void View::wheelEvent(QWheelEvent* event)
{
    if (session_.document().isOpen())
        zoom(std::pow(1.25, event->angleDelta().y() / 120.0), event->position());
}

void View::keyPressEvent(QKeyEvent* event)
{
    static const QHash<int, QPointF> shifts{
        {Qt::Key_Left, {60, 0}}, {Qt::Key_Right, {-60, 0}}, {Qt::Key_Up, {0, 60}}, {Qt::Key_Down, {0, -60}}};
    const QPointF middle = QRectF(rect()).center();
    if (tool_ != nullptr && tool_->key(event->key()))
        session_.viewpoint().setCursor(session_.viewpoint().cursor());
    else if (shifts.contains(event->key()))
        View::drag(middle, middle + shifts[event->key()], Qt::NoButton, {});
    else
        GlWidget::keyPressEvent(event);
}

void View::leaveEvent(QEvent* /*event*/)
{
    session_.viewpoint().setCursor(std::nullopt);
}

render::Viewport View::viewport() const
{
    return {session_.viewpoint().extent(), width(), height()};
}

} // namespace leadline::ui
