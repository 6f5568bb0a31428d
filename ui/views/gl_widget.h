#pragma once

#include "render/canvas.h"

#include <QElapsedTimer>
#include <QOpenGLWidget>
#include <QTimer>

namespace leadline::ui {

/// Shows a VTK canvas, with a QPainter overlay that can be redrawn without rendering the scene again.
class GlWidget : public QOpenGLWidget {
    Q_OBJECT

public:
    /// Call before the application is made.
    static void chooseSurfaceFormat();

    explicit GlWidget(int samples);
    ~GlWidget() override;

    /// Asks for refresh() and a new frame. However often it is called, this takes at most about a third of the time.
    void invalidate();
    /// Asks for a new frame at once, with only the camera changed.
    void moveCamera();
    void updateOverlay() { overlay_->update(); }
    bool upToDate() const { return !stale_ && !cameraMoved_; }

protected:
    /// Brings the layers up to date. The OpenGL context is current.
    virtual void refresh() = 0;
    virtual void placeCamera() = 0;
    virtual void paintOverlay(QPainter& painter) = 0;

    render::Canvas& canvas() { return canvas_; }
    /// A subclass with layers calls this in its destructor, while they still exist.
    void releaseCanvas();

private:
    class Overlay;

    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;

    render::Canvas canvas_;
    QWidget* overlay_;
    QTimer refreshTimer_;
    QElapsedTimer sinceRefresh_;
    qint64 refreshCost_ = 0; ///< milliseconds
    bool stale_ = true;
    bool refreshDue_ = true;
    bool cameraMoved_ = true;
};

} // namespace leadline::ui
