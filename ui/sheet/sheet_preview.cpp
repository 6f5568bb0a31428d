#include "ui/sheet/sheet_preview.h"

#include "leadline/errors.h"
#include "ui/sheet/paint_sheet.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScreen>

namespace leadline::ui {
namespace {

constexpr QRgb deskColour = 0xff5b626b;
constexpr double mostPixelsPerMm = 60;

class UntilStopped : public Progress {
public:
    explicit UntilStopped(std::stop_token stop) : stop_(std::move(stop)) {}
    void report(std::string_view /*stage*/, double /*fraction*/) override
    {
        if (stop_.stop_requested())
            throw Cancelled();
    }

private:
    std::stop_token stop_;
};

QImage pictureOf(const leadline::Drawing& sheet, const Box& shown, QSize size, Progress& progress)
{
    QImage image(size, QImage::Format_RGB32);
    image.fill(deskColour);
    QPainter painter(&image);
    painter.scale(size.width() / shown.width(), size.height() / shown.height());
    painter.translate(-shown.min.x, -shown.min.y);
    paintSheet(painter, sheet, shown, progress);
    return image;
}

} // namespace

SheetPreview::SheetPreview()
{
    setObjectName("sheetPreview");
    setAccessibleName(tr("Preview of the sheet"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(320, 240);
    setCursor(Qt::OpenHandCursor);
    painter_.setMaxThreadCount(1);
}

SheetPreview::~SheetPreview()
{
    stopPainting_.request_stop();
    painter_.waitForDone();
}

void SheetPreview::setSheet(std::shared_ptr<const ProductSheet> sheet)
{
    if (!sheet || !sheet_ || sheet->drawing.size != sheet_->drawing.size) {
        fitted_ = true;
        picture_ = {};
    }
    sheet_ = std::move(sheet);
    askForPicture();
}

void SheetPreview::setStale(bool stale)
{
    stale_ = stale;
    update();
}

void SheetPreview::setFraming(bool framing)
{
    framing_ = framing;
    pressedAt_.reset();
    setCursor(framing ? Qt::CrossCursor : Qt::OpenHandCursor);
    update();
}

double SheetPreview::fittingZoom() const
{
    constexpr int margin = 24; // pixels
    return std::min((width() - margin) / sheet_->drawing.size.x, (height() - margin) / sheet_->drawing.size.y);
}

void SheetPreview::fitPage()
{
    fitted_ = true;
    askForPicture();
}

void SheetPreview::showTrueSize()
{
    zoom(screen()->physicalDotsPerInch() / 25.4 / pixelsPerMm_, QRectF(rect()).center());
}

void SheetPreview::zoom(double factor, QPointF pixel)
{
    if (!sheet_)
        return;
    const Point held = onPage(pixel);
    pixelsPerMm_ = std::max(std::min(pixelsPerMm_ * factor, mostPixelsPerMm), fittingZoom() / 2);
    centre_ = centre_ + held - onPage(pixel);
    fitted_ = false;
    askForPicture();
}

QPointF SheetPreview::pixelOf(Point p) const
{
    return QRectF(rect()).center() + QPointF(p.x - centre_.x, p.y - centre_.y) * pixelsPerMm_;
}

Point SheetPreview::onPage(QPointF pixel) const
{
    const QPointF offset = (pixel - QRectF(rect()).center()) / pixelsPerMm_;
    return centre_ + Point{offset.x(), offset.y()};
}

void SheetPreview::askForPicture()
{
    update();
    std::exchange(stopPainting_, {}).request_stop();
    ++asked_;
    if (!sheet_) {
        pictured_ = asked_;
        return;
    }
    const Point page = sheet_->drawing.size;
    if (fitted_)
        pixelsPerMm_ = fittingZoom();
    centre_ = fitted_ ? page * 0.5 : Point{std::clamp(centre_.x, 0.0, page.x), std::clamp(centre_.y, 0.0, page.y)};
    const Box shown{onPage({0, 0}), onPage(QRectF(rect()).bottomRight())};
    painter_.start([this, sheet = sheet_, shown, pixels = size() * devicePixelRatioF(), number = asked_,
                    stop = stopPainting_.get_token()] {
        try {
            UntilStopped progress(stop);
            QMetaObject::invokeMethod(
                this,
                [this, shown, number, image = pictureOf(sheet->drawing, shown, pixels, progress)] {
                    if (number != asked_)
                        return;
                    picture_ = image;
                    pictureBox_ = shown;
                    pictured_ = number;
                    update();
                },
                Qt::QueuedConnection);
        } catch (const Cancelled&) { // a later picture has been asked for
        }
    });
}

void SheetPreview::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), deskColour);
    if (!sheet_)
        return;
    const QRectF page(pixelOf({0, 0}), pixelOf(sheet_->drawing.size));
    painter.fillRect(page, Qt::white);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, !upToDate());
    if (!picture_.isNull())
        painter.drawImage(QRectF(pixelOf(pictureBox_.min), pixelOf(pictureBox_.max)), picture_);
    if (stale_)
        painter.fillRect(page, QColor(255, 255, 255, 150));
    if (framing_ && pressedAt_) {
        painter.setPen(QPen(QColor(0xb0, 0x18, 0x8a), 2));
        painter.setBrush(QColor(0xb0, 0x18, 0x8a, 30));
        painter.drawRect(QRectF(*pressedAt_, lastPixel_).normalized());
    }
}

void SheetPreview::resizeEvent(QResizeEvent* /*event*/)
{
    askForPicture();
}

void SheetPreview::wheelEvent(QWheelEvent* event)
{
    constexpr double oneNotch = 120;
    zoom(std::pow(1.25, event->angleDelta().y() / oneNotch), event->position());
}

void SheetPreview::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const Point arrow{double((key == Qt::Key_Right) - (key == Qt::Key_Left)),
                      double((key == Qt::Key_Down) - (key == Qt::Key_Up))};
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoom(key == Qt::Key_Minus ? 1 / 1.5 : 1.5, QRectF(rect()).center());
    } else if (arrow != Point{}) {
        centre_ = centre_ + arrow * (height() / 8.0 / pixelsPerMm_);
        fitted_ = false;
        askForPicture();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void SheetPreview::mousePressEvent(QMouseEvent* event)
{
    lastPixel_ = event->position();
    if (sheet_)
        pressedAt_ = lastPixel_;
}

void SheetPreview::mouseMoveEvent(QMouseEvent* event)
{
    if (!pressedAt_)
        return;
    const QPointF from = std::exchange(lastPixel_, event->position());
    if (framing_) {
        update();
        return;
    }
    centre_ = centre_ + onPage(from) - onPage(lastPixel_);
    fitted_ = false;
    askForPicture();
}

void SheetPreview::mouseReleaseEvent(QMouseEvent* event)
{
    constexpr double leastDrag = 8; // pixels: less is a click that slipped
    const std::optional<QPointF> from = std::exchange(pressedAt_, std::nullopt);
    update();
    if (!framing_ || !from || !sheet_)
        return;
    const QRectF dragged = QRectF(*from, event->position()).normalized();
    if (std::min(dragged.width(), dragged.height()) >= leastDrag)
        Q_EMIT framed(sheet_->map.on_ground(Box{onPage(dragged.topLeft()), onPage(dragged.bottomRight())}));
}

} // namespace leadline::ui
