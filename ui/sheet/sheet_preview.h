#pragma once

#include "core/products/product_sheet.h"

#include <QThreadPool>
#include <QWidget>

#include <stop_token>

namespace leadline::ui {

/// Shows a sheet, which the wheel zooms and a drag moves. It is painted on another thread; until then the last picture
/// is stretched into place.
class SheetPreview : public QWidget {
    Q_OBJECT

public:
    SheetPreview();
    ~SheetPreview() override;

    /// Null shows none.
    void setSheet(std::shared_ptr<const ProductSheet> sheet);
    const std::shared_ptr<const ProductSheet>& sheet() const { return sheet_; }
    /// Fades a sheet that is not that of the settings beside it.
    void setStale(bool stale);
    /// The next drag then frames an extent.
    void setFraming(bool framing);

    void fitPage();
    void showTrueSize();
    void zoom(double factor, QPointF pixel);
    /// Of a place on the page.
    QPointF pixelOf(Point p) const;
    bool upToDate() const { return pictured_ == asked_; }

Q_SIGNALS:
    /// In the chart's CRS.
    void framed(const leadline::Box& extent);

private:
    Point onPage(QPointF pixel) const;
    double fittingZoom() const;
    void askForPicture();

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    std::shared_ptr<const ProductSheet> sheet_;
    Point centre_;
    double pixelsPerMm_ = 1;
    bool fitted_ = true; ///< the whole page shows, and goes on doing so
    bool stale_ = false;
    bool framing_ = false;
    std::optional<QPointF> pressedAt_;
    QPointF lastPixel_;

    QImage picture_;
    Box pictureBox_; ///< the part of the page that it shows
    std::uint64_t asked_ = 0;
    std::uint64_t pictured_ = 0;
    std::stop_source stopPainting_;
    QThreadPool painter_;
};

} // namespace leadline::ui
