#include "ui/sheet/paint_sheet.h"

#include "ui/drawing/images.h"
#include "ui/words.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline::ui {
namespace {

void paintMark(QPainter& painter, const leadline::Drawing::Path& path, const Box& visible)
{
    QPainterPath shape;
    for (const Line& line : path.lines) {
        if (!bounds(line).grown(path.width).overlaps(visible))
            continue;
        shape.moveTo(line.front().x, line.front().y);
        for (const Point p : std::span(line).subspan(1))
            shape.lineTo(p.x, p.y);
    }
    painter.setBrush(path.fill ? QBrush(toQt(*path.fill)) : QBrush());
    painter.setPen(path.ink ? QPen(toQt(*path.ink), path.width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin)
                            : QPen(Qt::NoPen));
    painter.drawPath(shape);
}

void paintMark(QPainter& painter, const leadline::Drawing::Text& text, const Box& visible)
{
    if (!visible.grown(text.size * double(text.text.size() + 1)).contains(text.at))
        return;
    // A font's size is a whole number of pixels, so a large one is scaled down. As outlines, the letters are the same
    // on any screen or printer.
    constexpr int large = 256;
    QFont font(text.typeface());
    font.setPixelSize(large);
    font.setItalic(text.italic);
    font.setBold(text.bold);
    font.setKerning(false);
    font.setHintingPreference(QFont::PreferNoHinting);
    const QString letters = toQt(text.text);
    QPainterPath outline;
    outline.addText(-text.anchor * QFontMetricsF(font).horizontalAdvance(letters), 0, font, letters);
    outline.setFillRule(Qt::WindingFill);
    const QTransform place = QTransform::fromTranslate(text.at.x, text.at.y)
                                 .rotate(-text.degrees)
                                 .scale(text.size / large, text.size / large);
    painter.fillPath(place.map(outline), toQt(text.ink));
}

} // namespace

void paintSheet(QPainter& painter, const leadline::Drawing& sheet, const Box& visible, Progress& progress)
{
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t done = 0; const auto& item : sheet.items) {
        progress.report("Drawing the sheet", double(done++) / double(sheet.items.size()));
        std::visit([&](const auto& mark) { paintMark(painter, mark, visible); }, item);
    }
}

} // namespace leadline::ui
