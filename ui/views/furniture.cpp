#include "ui/views/furniture.h"

#include "core/base/round_number.h"

#include <QPainter>

namespace leadline::ui {
namespace {

constexpr double margin = 8;
constexpr double barHeight = 9;
constexpr int textHeight = 11;
const QColor ink(0x22, 0x2a, 0x33);

/// Lays a pale card, and leaves the painter ready for small dark text on it.
void paintCard(QPainter& painter, const QRectF& card)
{
    painter.setPen(QColor(0, 0, 0, 40));
    painter.setBrush(QColor(255, 255, 255, 225));
    painter.drawRoundedRect(card, 4, 4);
    QFont font = painter.font();
    font.setPixelSize(textHeight);
    font.setItalic(false);
    painter.setFont(font);
    painter.setPen(ink);
    painter.setBrush(Qt::NoBrush);
}

struct Tick {
    double fraction;
    double value;
};

void paintBar(QPainter& painter, const QRectF& card, const QString& title, std::span<const Colour> colours,
              const std::vector<Tick>& ticks)
{
    const QRectF bar(card.left() + 12, card.top() + 20, card.width() - 24, barHeight);
    painter.drawText(QPointF(bar.left(), bar.top() - 5),
                     painter.fontMetrics().elidedText(title, Qt::ElideRight, qRound(bar.width()) + 8));
    QImage strip(static_cast<int>(colours.size()), 1, QImage::Format_RGB32);
    for (std::size_t i = 0; i < colours.size(); ++i)
        strip.setPixelColor(static_cast<int>(i), 0, toQt(colours[i]));
    painter.drawImage(bar, strip);
    painter.setPen(QPen(ink, 0.5));
    painter.drawRect(bar);
    double taken = card.left();
    for (const Tick& tick : ticks) {
        const QString text = QString::number(tick.value);
        const double x = bar.left() + tick.fraction * bar.width();
        const double half = painter.fontMetrics().horizontalAdvance(text) / 2.0;
        if (x - half < taken || x + half > card.right())
            continue;
        taken = x + half + 6;
        painter.drawLine(QPointF(x, bar.top()), QPointF(x, bar.bottom() + 3));
        painter.drawText(QPointF(x - half, bar.bottom() + 14), text);
    }
}

std::vector<Tick> ticksOf(const Legend& legend)
{
    std::vector<Tick> ticks;
    ticks.reserve(legend.levels.size());
    for (const double level : legend.levels)
        ticks.push_back({double(ticks.size() + 1) / double(legend.colours.size()), level});
    if (!legend.colours.empty())
        return ticks;
    const Range& range = legend.scale.range();
    const double step = round_number_below(range.span() / 3);
    for (auto i = std::llround(std::ceil(range.min / step)); double(i) * step <= range.max; ++i)
        ticks.push_back({(double(i) * step - range.min) / range.span(), double(i) * step});
    return ticks;
}

constexpr double keyHeight = 15;
constexpr qsizetype mostKeys = 8;

void paintKeys(QPainter& painter, const QRectF& card, const Legend& legend)
{
    for (qsizetype i = 0; i < std::min(legend.names.size(), mostKeys); ++i) {
        const QRectF row(card.left() + 24, card.top() + 4 + double(i) * keyHeight, card.width() - 28, keyHeight);
        if (i + 1 == mostKeys && legend.names.size() > mostKeys) {
            painter.drawText(row, Qt::AlignVCenter, QObject::tr("and %1 more").arg(legend.names.size() - i));
            continue;
        }
        painter.fillRect(QRectF(row.left() - 15, row.top() + 3, 9, 9),
                         toQt(legend.colours[static_cast<std::size_t>(i)]));
        painter.drawText(row, Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(legend.names[i], Qt::ElideMiddle, qRound(row.width())));
    }
}

} // namespace

void paintLegends(QPainter& painter, std::initializer_list<const Legend*> legends)
{
    const double lowest = painter.window().height() - margin;
    double bottom = lowest;
    for (const Legend* legend : legends) {
        const bool keyed = !legend->names.isEmpty();
        const double height = keyed ? 8 + double(std::min(legend->names.size(), mostKeys)) * keyHeight : 48;
        const double width = std::min(keyed ? 135.0 : std::max(190.0, 6.5 * double(legend->title.size()) + 24),
                                      painter.window().width() - 2 * margin);
        const QRectF card(margin, bottom - height, width, height);
        if (legend->title.isEmpty() || card.top() < (bottom == lowest ? 0.3 : 0.75) * painter.window().height())
            continue;
        paintCard(painter, card);
        if (keyed)
            paintKeys(painter, card, *legend);
        else if (legend->colours.empty())
            paintBar(painter, card, legend->title, legend->scale.table(), ticksOf(*legend));
        else
            paintBar(painter, card, legend->title, legend->colours, ticksOf(*legend));
        bottom = card.top() - 4;
    }
}

void paintScaleBar(QPainter& painter, double metresPerPixel)
{
    const double metres = round_number_below(std::min(100.0, painter.window().width() / 4.0) * metresPerPixel);
    const double pixels = metres / metresPerPixel;
    const QRectF card(painter.window().width() - margin - std::max(pixels, 30.0) - 20, margin,
                      std::max(pixels, 30.0) + 20, 30);
    paintCard(painter, card);
    painter.drawText(card.adjusted(0, 3, 0, 0), Qt::AlignHCenter | Qt::AlignTop,
                     metres >= 1000 ? QString("%1 km").arg(metres / 1000) : QString("%1 m").arg(metres));
    const QRectF bar(card.center().x() - pixels / 2, card.bottom() - 11, pixels, 4);
    painter.fillRect(bar.adjusted(0, 0, -pixels / 2, 0), ink);
    painter.drawRect(bar);
}

void paintCompass(QPainter& painter, double heading, const QString& caption)
{
    const QRectF card(painter.window().width() - margin - 84, margin, 84, 30);
    paintCard(painter, card);
    painter.drawText(card.adjusted(8, 0, 0, 0), Qt::AlignVCenter, "N");
    painter.drawText(card.adjusted(0, 0, -8, 0), Qt::AlignVCenter | Qt::AlignRight, caption);
    painter.save();
    painter.translate(card.left() + 30, card.center().y());
    painter.rotate(-heading);
    painter.setBrush(ink);
    painter.drawPolygon(QPolygonF({{0, -10}, {4, 8}, {0, 5}, {-4, 8}}));
    painter.restore();
}

void paintHint(QPainter& painter, const QString& text)
{
    QFont font = painter.font();
    font.setPixelSize(textHeight);
    const QRectF card(margin, margin, QFontMetricsF(font).horizontalAdvance(text) + 16, 30);
    paintCard(painter, card);
    painter.drawText(card, Qt::AlignCenter, text);
}

} // namespace leadline::ui
