#pragma once

#include "core/geometry/geometry.h"

#include <QChartView>

#include <array>

namespace leadline::ui {

/// A small chart of lines and dots, whose axes fit what it shows.
class Plot : public QChartView {
    Q_OBJECT

public:
    struct Axis {
        QString title;
        bool logarithmic = false;
        bool reversed = false;
        Range range{}; ///< empty to fit the data
    };
    enum class Style { line, dots, bars };
    struct Series {
        QString name; ///< for the legend; may be empty
        Style style;
        QColor colour;
        std::vector<Point> points;
        double size = 0; ///< of a dot or line, in pixels; 0 for the usual
    };

    Plot(const Axis& x, const Axis& y);

    void plot(const std::vector<Series>& all);
    /// A vertical line; NaN takes it away.
    void setMarker(double x);
    double marker() const { return marker_; }
    QPointF pixelOf(Point value) const;

Q_SIGNALS:
    /// The left button was pressed, or moved while down.
    void picked(leadline::Point value, QPointF pixel);
    void hovered(leadline::Point value);

private:
    Point valueAt(QPointF pixel) const;
    void followPalette();
    void paintKey(QPainter& painter) const;
    void changeEvent(QEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& area) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

    std::array<Axis, 2> axes_;
    std::array<QAbstractAxis*, 2> drawn_{};
    std::array<Range, 2> shown_{{{0, 1}, {0, 1}}};
    std::vector<std::pair<QString, QColor>> key_;
    std::vector<Series> dots_;
    double marker_ = no_value;
};

inline const QColor plotBlue(0x2b, 0x6c, 0xb0);
inline const QColor plotOrange(0xd9, 0x6b, 0x0b);
inline const QColor plotGrey(0x7a, 0x82, 0x8a);

} // namespace leadline::ui
