#include "ui/panels/plot.h"

#include "core/base/round_number.h"

#include <QAreaSeries>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QLogValueAxis>
#include <QValueAxis>

namespace leadline::ui {

namespace {

Range fitted(const Plot::Axis& axis, Range range)
{
    if (!axis.range.empty())
        return axis.range;
    if (range.empty())
        return axis.logarithmic ? Range{1, 10} : Range{0, 1};
    if (axis.logarithmic)
        return {std::pow(10, std::floor(std::log10(range.min))),
                std::pow(10, std::max(std::floor(std::log10(range.min)) + 1, std::ceil(std::log10(range.max))))};
    const double margin = range.span() > 0 ? range.span() / 25 : 0.5;
    return {range.min == 0 ? 0 : range.min - margin, range.max + margin};
}

QLineSeries* lineThrough(const Plot::Series& series)
{
    QList<QPointF> points;
    const double half = series.points.size() > 1 ? (series.points[1].x - series.points[0].x) / 2 : 0.5;
    for (const auto [x, y] : series.points) {
        if (series.style == Plot::Style::bars)
            points << QPointF(x - half, y) << QPointF(x + half, y);
        else if (series.style == Plot::Style::line)
            points << QPointF(x, y);
    }
    auto* line = new QLineSeries;
    line->replace(points);
    line->setPen(QPen(series.colour, series.size > 0 ? series.size : 1.6));
    return line;
}

} // namespace

Plot::Plot(const Axis& x, const Axis& y) : axes_{x, y}
{
    setRenderHint(QPainter::Antialiasing);
    setMinimumSize(150, 120);
    setFrameShape(QFrame::NoFrame);
    chart()->setBackgroundRoundness(0);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    QFont small = font();
    small.setPixelSize(11);
    setFont(small);
    chart()->legend()->hide(); // it takes the room of a small plot, or vanishes
    for (std::size_t i = 0; i < 2; ++i) {
        if (axes_[i].logarithmic) {
            auto* axis = new QLogValueAxis;
            axis->setLabelFormat("%g");
            drawn_[i] = axis;
        } else {
            auto* axis = new QValueAxis;
            axis->setLabelFormat("%.7g");
            axis->setTickType(QValueAxis::TicksDynamic);
            axis->setTickInterval(1);
            drawn_[i] = axis;
        }
        drawn_[i]->setTitleText(axes_[i].title);
        drawn_[i]->setTitleFont(small);
        drawn_[i]->setLabelsFont(small);
        drawn_[i]->setTruncateLabels(false);
        drawn_[i]->setGridLineColor(QColor(128, 128, 128, 50));
        drawn_[i]->setReverse(axes_[i].reversed);
        chart()->addAxis(drawn_[i], i == 0 ? Qt::AlignBottom : Qt::AlignLeft);
    }
    followPalette();
    plot({});
}

void Plot::followPalette()
{
    chart()->setBackgroundBrush(palette().base());
    for (QAbstractAxis* axis : chart()->axes()) {
        axis->setTitleBrush(palette().text());
        axis->setLabelsBrush(palette().text());
    }
}

void Plot::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        followPalette();
    QChartView::changeEvent(event);
}

void Plot::plot(const std::vector<Series>& all)
{
    chart()->removeAllSeries();
    dots_.clear();
    key_.clear();
    std::array<Range, 2> reach;
    for (Series series : all) {
        std::erase_if(series.points, [&](Point p) {
            return !std::isfinite(p.x + p.y) || (axes_[0].logarithmic && p.x <= 0) ||
                   (axes_[1].logarithmic && p.y <= 0);
        });
        for (const auto [x, y] : series.points) {
            reach[0].add(x);
            reach[1].add(y);
        }
        QAbstractSeries* drawn = lineThrough(series);
        if (series.style == Style::bars) {
            auto* area = new QAreaSeries(static_cast<QLineSeries*>(drawn));
            drawn->setParent(area);
            area->setPen(Qt::NoPen);
            area->setBrush(series.colour);
            drawn = area;
        }
        chart()->addSeries(drawn);
        for (QAbstractAxis* axis : drawn_)
            drawn->attachAxis(axis);
        if (!series.name.isEmpty())
            key_.emplace_back(series.name, series.colour);
        // Qt makes an object of each dot, which is slow for thousands.
        if (series.style == Style::dots)
            dots_.push_back(std::move(series));
    }
    chart()->setMargins({0, key_.empty() ? 2 : fontMetrics().height(), 6, 0});
    for (std::size_t i = 0; i < 2; ++i) {
        shown_[i] = fitted(axes_[i], reach[i]);
        auto* linear = qobject_cast<QValueAxis*>(drawn_[i]);
        if (linear != nullptr)
            linear->setTickInterval(1e30); // or the old interval could fill the new range with ticks
        drawn_[i]->setRange(shown_[i].min, shown_[i].max);
        if (linear != nullptr)
            linear->setTickInterval(round_number_below(shown_[i].span() / 2.5));
    }
    scene()->update();
}

void Plot::setMarker(double x)
{
    marker_ = x;
    scene()->update();
}

QPointF Plot::pixelOf(Point value) const
{
    const auto fraction = [&](std::size_t i, double v) {
        const auto [low, high] = shown_[i];
        const double along = axes_[i].logarithmic ? std::log(v / low) / std::log(high / low) : (v - low) / (high - low);
        return axes_[i].reversed ? 1 - along : along;
    };
    const QRectF area = chart()->plotArea();
    return {area.left() + fraction(0, value.x) * area.width(), area.bottom() - fraction(1, value.y) * area.height()};
}

Point Plot::valueAt(QPointF pixel) const
{
    const auto value = [&](std::size_t i, double fraction) {
        const auto [low, high] = shown_[i];
        const double along = std::clamp(axes_[i].reversed ? 1 - fraction : fraction, 0.0, 1.0);
        return axes_[i].logarithmic ? low * std::pow(high / low, along) : std::lerp(low, high, along);
    };
    const QRectF area = chart()->plotArea();
    return {value(0, (pixel.x() - area.left()) / area.width()), value(1, (area.bottom() - pixel.y()) / area.height())};
}

void Plot::paintKey(QPainter& painter) const
{
    const int line = fontMetrics().height();
    int x = width();
    painter.setFont(font());
    painter.setPen(palette().text().color());
    for (const auto& [name, colour] : std::vector(key_.rbegin(), key_.rend())) {
        x -= fontMetrics().horizontalAdvance(name) + 24;
        painter.fillRect(x, line / 2, 8, 8, colour);
        painter.drawText(x + 12, 4 + fontMetrics().ascent(), name);
    }
}

void Plot::drawForeground(QPainter* painter, const QRectF& /*area*/)
{
    const QRectF area = chart()->plotArea();
    paintKey(*painter);
    painter->setClipRect(area.adjusted(-4, -4, 4, 4));
    painter->setPen(Qt::NoPen);
    for (const Series& series : dots_) {
        painter->setBrush(series.colour);
        const double radius = series.size > 0 ? series.size / 2 : 2;
        for (const Point p : series.points)
            painter->drawEllipse(pixelOf(p), radius, radius);
    }
    if (std::isnan(marker_))
        return;
    const double x = pixelOf({marker_, shown_[1].min}).x();
    painter->setPen(QPen(QColor(0xd6, 0x1f, 0x9c), 2));
    painter->drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()));
}

void Plot::mousePressEvent(QMouseEvent* event)
{
    mouseMoveEvent(event);
}

void Plot::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons().testFlag(Qt::LeftButton))
        Q_EMIT picked(valueAt(event->position()), event->position());
    Q_EMIT hovered(valueAt(event->position()));
}

} // namespace leadline::ui
