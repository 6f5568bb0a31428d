#pragma once

#include "render/viewport.h"
#include "ui/model/session.h"
#include "ui/views/gl_widget.h"

namespace leadline::ui {

class Tool;

/// One of the linked views. It navigates, passes other input to the tool, and draws the marks that all views share.
class View : public GlWidget {
    Q_OBJECT

public:
    View(Session& session, int samples);

    /// Null lets the left button navigate.
    void setTool(Tool* tool);

    render::Viewport viewport() const;
    /// Where a position on the seabed shows; nothing if it is behind the camera.
    virtual std::optional<QPointF> toScreen(Point p) const = 0;
    virtual Point toWorld(QPointF pixel) const = 0;
    QPolygonF lineOnScreen(const Line& line) const;

    /// Zooms by `factor`, keeping what is under the pixel in place.
    void zoom(double factor, QPointF pixel);

protected:
    /// The position under a pixel on the level that navigation drags along.
    virtual Point anchorAt(QPointF pixel) const { return toWorld(pixel); }
    virtual void drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);
    /// Labels, beneath the marks.
    virtual void paintLabels(QPainter& /*painter*/) {}
    /// Legend and scale, above them.
    virtual void paintFurniture(QPainter& painter) = 0;
    void setLegend(const QString& title, const ColourScale& scale);
    void paintLegend(QPainter& painter) const;

    Session& session() const { return session_; }

private:
    void paintOverlay(QPainter& painter) final;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

    Session& session_;
    Tool* tool_ = nullptr;
    Qt::MouseButton navigating_ = Qt::NoButton;
    QPointF lastPixel_;
    QString legendTitle_;
    ColourScale legendScale_;
};

} // namespace leadline::ui
