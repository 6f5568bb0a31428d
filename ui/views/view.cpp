#include "ui/views/view.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/tools/tool.h"
#include "ui/views/furniture.h"
#include "ui/views/marks.h"

#include <QMouseEvent>
#include <QPainter>

namespace leadline::ui {

View::View(Session& session) : session_(session)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(110, 60);
    setTool(nullptr);
    const auto repaintMarks = [this] { update(); };
    connect(&session.document(), &DocumentMirror::opened, this, [this] { drawing_ = {}; });
    connect(&session.document(), &DocumentMirror::surfaceChanged, this, &View::invalidate);
    connect(&session.document(), &DocumentMirror::stateChanged, this, &View::invalidate);
    connect(&session.layers(), &Layers::displayChanged, this, &View::invalidate);
    connect(&session.soundings(), &SoundingSelection::changed, this, &View::invalidate);
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, &View::invalidate);
    connect(&session.viewpoint(), &Viewpoint::extentChanged, this, repaintMarks);
    connect(&session.viewpoint(), &Viewpoint::cursorChanged, this, repaintMarks);
    connect(&session.layers(), &Layers::annotationsChanged, this, repaintMarks);
    connect(&session.selection(), &SelectionModel::changed, this, repaintMarks);
    connect(&session.drafts(), &StepDrafts::changed, this, repaintMarks);
}

void View::setTool(Tool* tool)
{
    tool_ = tool;
    setCursor(tool != nullptr ? Qt::CrossCursor : Qt::OpenHandCursor);
    update();
}

void View::follow(const View* leader)
{
    if (leader_ != nullptr)
        disconnect(leader_, &View::resized, this, nullptr);
    leader_ = leader;
    if (leader_ != nullptr)
        connect(leader_, &View::resized, this, &View::invalidate);
    invalidate();
}

render::Viewport View::viewport() const
{
    render::Extent extent = session_.viewpoint().extent();
    if (leader_ != nullptr)
        extent.metres_per_pixel *= std::max(double(leader_->width()) / width(), double(leader_->height()) / height());
    return {extent, width(), height()};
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
    Viewpoint& viewpoint = session_.viewpoint();
    const Point anchor = anchorAt(pixel);
    viewpoint.setExtent({viewpoint.extent().centre, viewpoint.extent().metres_per_pixel / factor});
    viewpoint.setExtent({viewpoint.extent().centre + (anchor - anchorAt(pixel)), viewpoint.extent().metres_per_pixel});
}

void View::drag(QPointF from, QPointF to, Qt::MouseButton /*button*/, Qt::KeyboardModifiers /*modifiers*/)
{
    Viewpoint& viewpoint = session_.viewpoint();
    viewpoint.setExtent(
        {viewpoint.extent().centre + (anchorAt(from) - anchorAt(to)), viewpoint.extent().metres_per_pixel});
}

void View::invalidate()
{
    if (!session_.document().isOpen())
        return;
    if (!isStale())
        staleSince_.start();
    Q_EMIT invalidated();
}

View::Task View::takeTask()
{
    staleSince_.invalidate();
    awaiting_ = true;
    return taskFor({viewport(), devicePixelRatio()});
}

void View::present(const Drawing& drawing)
{
    awaiting_ = false;
    drawing_ = drawing;
    update();
}

void View::paintDrawing(QPainter& painter) const
{
    constexpr double mostStretched = 40; // beyond that it would show nothing that can be recognised
    const double stretch = drawing_.viewport.extent.metres_per_pixel / metresPerPixel();
    const auto middle = drawing_.image.isNull() ? std::nullopt : pixelOfAnchor(drawing_.viewport.extent.centre);
    if (!middle || stretch > mostStretched) {
        painter.fillRect(rect(), toQt(drawing_.image.isNull() ? backdrop : drawing_.ground));
        return;
    }
    QRectF frame({}, drawing_.image.deviceIndependentSize() * stretch);
    frame.moveCenter(*middle);
    // On whole pixels, a picture that has only been moved is copied as it is.
    frame.moveTopLeft(QPointF((frame.topLeft() * devicePixelRatio()).toPoint()) / devicePixelRatio());
    if (!frame.contains(QRectF(rect())))
        painter.fillRect(rect(), toQt(drawing_.ground));
    painter.drawImage(frame, drawing_.image);
}

void View::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    paintDrawing(painter);
    if (!session_.document().isOpen())
        return;
    if (upToDate() && !drawing_.image.isNull() && drawing_.image.devicePixelRatio() != devicePixelRatio())
        invalidate(); // the window has moved to another screen
    painter.setRenderHint(QPainter::Antialiasing);
    paintMarks(painter, *this, session_);
    if (tool_ != nullptr)
        tool_->paint(painter, *this);
    // A small view keeps its room for the seabed, unless its colours would be a riddle.
    if (leader_ == nullptr)
        paintLegends(painter, {&drawing_.seabed, &drawing_.soundings});
    else if (session_.layers().display().colouring != "depth" && drawing_.seabed.levels.empty())
        paintLegends(painter, {&drawing_.seabed});
    paintFurniture(painter);
}

void View::resizeEvent(QResizeEvent* /*event*/)
{
    invalidate();
    Q_EMIT resized();
}

void View::showEvent(QShowEvent* /*event*/)
{
    invalidate();
}

void View::mousePressEvent(QMouseEvent* event)
{
    pressedAt_ = lastPixel_ = event->position();
    modifiers_ = event->modifiers();
    if (session_.document().isOpen() && (tool_ == nullptr || !tool_->press(*this, lastPixel_, event->button())))
        navigating_ = event->button();
}

void View::mouseMoveEvent(QMouseEvent* event)
{
    if (!session_.document().isOpen())
        return;
    const QPointF from = std::exchange(lastPixel_, event->position());
    if (pressedAt_ && (lastPixel_ - *pressedAt_).manhattanLength() > 4)
        pressedAt_.reset();
    if (navigating_ != Qt::NoButton)
        drag(from, lastPixel_, navigating_, event->modifiers());
    else if (tool_ != nullptr && event->buttons().testFlag(Qt::LeftButton))
        tool_->drag(*this, lastPixel_);
    session_.viewpoint().setCursor(toWorld(lastPixel_));
}

void View::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() == navigating_) {
        navigating_ = Qt::NoButton;
        if (tool_ == nullptr && pressedAt_ && event->button() == Qt::LeftButton)
            Q_EMIT clicked(event->position());
    } else if (tool_ != nullptr && event->button() == Qt::LeftButton) {
        tool_->release();
    }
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
        QWidget::keyPressEvent(event);
}

void View::leaveEvent(QEvent* /*event*/)
{
    session_.viewpoint().setCursor(std::nullopt);
}

} // namespace leadline::ui
