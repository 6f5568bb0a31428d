#pragma once

#include "ui/drawing/scene.h"
#include "ui/model/session.h"

#include <QElapsedTimer>
#include <QWidget>

namespace leadline::ui {

class TinRenderer;
class Tool;

/// One of the linked views. It shows the Easel's last drawing with the marks that all views share, navigates, and
/// passes other input to the tool.
class View : public QWidget {
    Q_OBJECT

public:
    /// Runs on the Easel's thread.
    using Task = std::function<Drawing(const Scene&, TinRenderer&)>;

    explicit View(Session& session);

    /// Null lets the left button navigate.
    void setTool(Tool* tool);
    /// From now on it shows as much ground as another view does; with null, it has the shared scale.
    void follow(const View* leader);

    render::Viewport viewport() const;
    double metresPerPixel() const { return viewport().extent.metres_per_pixel; }
    /// Where a position on the seabed shows; nothing if it is behind the camera.
    virtual std::optional<QPointF> toScreen(Point p) const = 0;
    virtual Point toWorld(QPointF pixel) const = 0;
    QPolygonF lineOnScreen(const Line& line) const;
    /// The keys that were held at the last press of a button.
    Qt::KeyboardModifiers modifiers() const { return modifiers_; }

    /// Zooms by `factor`, keeping what is under the pixel in place.
    void zoom(double factor, QPointF pixel);

    /// Asks for a new drawing.
    void invalidate();
    bool isStale() const { return staleSince_.isValid(); }
    /// In milliseconds.
    qint64 staleFor() const { return staleSince_.elapsed(); }
    bool upToDate() const { return !isStale() && !awaiting_; }
    /// What draws the view as it is now. Answer with present().
    Task takeTask();
    void present(const Drawing& drawing);
    const Drawing& drawing() const { return drawing_; }

Q_SIGNALS:
    void invalidated();
    void resized();
    /// With the left button, and no tool.
    void clicked(QPointF pixel);

protected:
    virtual Task taskFor(const Pane& pane) const = 0;
    /// The position under a pixel on the level that navigation drags along, and the inverse.
    virtual Point anchorAt(QPointF pixel) const { return toWorld(pixel); }
    virtual std::optional<QPointF> pixelOfAnchor(Point p) const { return toScreen(p); }
    virtual void drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);
    /// Scale and hints, above the marks.
    virtual void paintFurniture(QPainter& painter) = 0;

    Session& session() const { return session_; }

private:
    void paintDrawing(QPainter& painter) const;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

    Session& session_;
    Tool* tool_ = nullptr;
    const View* leader_ = nullptr;
    Drawing drawing_;
    QElapsedTimer staleSince_; ///< invalid while no new drawing is needed
    bool awaiting_ = false;

    Qt::MouseButton navigating_ = Qt::NoButton;
    Qt::KeyboardModifiers modifiers_;
    QPointF lastPixel_;
    std::optional<QPointF> pressedAt_; ///< until the mouse has moved away
};

} // namespace leadline::ui
