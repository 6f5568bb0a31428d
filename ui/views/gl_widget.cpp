#include "ui/views/gl_widget.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QPainter>

namespace leadline::ui {

class GlWidget::Overlay : public QWidget {
public:
    explicit Overlay(GlWidget& owner) : QWidget(&owner), owner_(owner)
    {
        setAttribute(Qt::WA_TransparentForMouseEvents);
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        owner_.paintOverlay(painter);
    }

    GlWidget& owner_;
};

void GlWidget::chooseSurfaceFormat()
{
    QSurfaceFormat format;
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

GlWidget::GlWidget(int samples) : canvas_(samples), overlay_(new Overlay(*this))
{
    setUpdateBehavior(PartialUpdate); // keeps the last frame, for when only the overlay changes
    refreshTimer_.setSingleShot(true);
    sinceRefresh_.start();
    connect(&refreshTimer_, &QTimer::timeout, this, [this] {
        refreshDue_ = true;
        update();
    });
}

GlWidget::~GlWidget()
{
    if (context() != nullptr)
        context()->disconnect(this);
}

void GlWidget::releaseCanvas()
{
    makeCurrent();
    canvas_.release();
    doneCurrent();
}

void GlWidget::invalidate()
{
    stale_ = true;
    if (!refreshTimer_.isActive())
        refreshTimer_.start(static_cast<int>(std::clamp<qint64>(2 * refreshCost_ - sinceRefresh_.elapsed(), 0, 1000)));
}

void GlWidget::moveCamera()
{
    cameraMoved_ = true;
    update();
    updateOverlay();
}

void GlWidget::initializeGL()
{
    canvas_.initialise();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &GlWidget::releaseCanvas);
    refreshDue_ = true;
}

void GlWidget::resizeGL(int /*width*/, int /*height*/)
{
    overlay_->resize(size());
    refreshDue_ = true;
}

void GlWidget::paintGL()
{
    if (!refreshDue_ && !cameraMoved_)
        return;
    QElapsedTimer clock;
    clock.start();
    const bool refreshing = std::exchange(refreshDue_, false);
    if (refreshing)
        refresh();
    placeCamera();
    const QSize pixels = size() * devicePixelRatio();
    canvas_.paint(defaultFramebufferObject(), pixels.width(), pixels.height());
    cameraMoved_ = false;
    if (refreshing) {
        updateOverlay();                    // Qt does not repaint the children of an OpenGL widget along with it
        context()->functions()->glFinish(); // or the cost would not show
        stale_ = false;
        refreshCost_ = clock.elapsed();
        sinceRefresh_.restart();
    }
}

} // namespace leadline::ui
