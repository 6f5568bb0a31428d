#include "ui/drawing/sounding_layer.h"

#include "ui/soundings/sounding_words.h"
#include "ui/words.h"

#include <QPainter>

#include <ranges>

namespace leadline::ui {

using render::SoundingColouring;

QString titleOf(SoundingColouring colouring)
{
    return QStringList{QObject::tr("Depth"),       QObject::tr("Source"),    QObject::tr("Line"),  QObject::tr("Time"),
                       QObject::tr("Uncertainty"), QObject::tr("Coherence"), QObject::tr("Status")}
        .at(static_cast<qsizetype>(colouring));
}

SoundingLayer::SoundingLayer(const Scene& scene, const Box& seen, double pixel)
    : scene_(scene),
      colours_(scene.display.soundingColouring, *scene.catalogue, scene.verdicts->statuses, scene.depthScale)
{
    const auto thinnedTo = [&](std::span<const SoundingPlace> places, double points) {
        return thinned(places, scene.survey(), seen, points * pixel);
    };
    // Dots would bury a comparison.
    if (scene.display.soundings && !scene.comparing)
        marks_ =
            render::dots_within(*scene.catalogue, scene.verdicts->statuses, seen, pixel, wantsGreyBed(scene.display));
    if (scene.display.soundings && scene.display.rejected)
        marks_.rejected = thinnedTo(scene.verdicts->rejected, 4);
    if (scene.display.soundings)
        marks_.designated = thinnedTo(scene.verdicts->designated, 4);
    marks_.selected = thinnedTo(*scene.selected, 3);
}

bool SoundingLayer::wantsGreyBed(const Display& display)
{
    return display.soundings && display.soundingColouring != SoundingColouring::depth;
}

void SoundingLayer::draw(render::Picture& picture, const render::MarkStyle& style,
                         const std::function<std::optional<Point>(SoundingPlace)>& pixelOf) const
{
    render::MarkStyle own = style;
    if (wantsGreyBed(scene_.display))
        own = {style.pixel_ratio, 0, 1};
    render::draw_marks(picture, marks_, colours_, own, pixelOf);
}

void SoundingLayer::drawInPlan(render::Picture& picture, const render::MarkStyle& style) const
{
    if (scene_.display.soundings && scene_.display.tracks && !scene_.comparing)
        render::draw_tracks(picture, *scene_.catalogue,
                            {Colour::of(0x37414b), style.pixel_ratio, 0.45 * style.opacity});
    draw(picture, style,
         [&](SoundingPlace place) { return picture.viewport.to_pixel(scene_.catalogue->position(place)); });
}

void SoundingLayer::paintFigures(QPainter& painter, const render::Viewport& viewport, std::vector<Box>& taken) const
{
    constexpr double leastSpacing = 20; // points between soundings, on average
    constexpr std::size_t mostDots = 8000;
    const double pixel = viewport.extent.metres_per_pixel;
    if (!scene_.display.figures || scene_.copy.spacing() < leastSpacing * pixel || marks_.dots.size() > mostDots)
        return;
    QFont font = painter.font();
    font.setPixelSize(11);
    font.setItalic(false);
    painter.setFont(font);
    const double digit = QFontMetricsF(font).horizontalAdvance('0');
    // Beside a chart's figures in feet or fathoms, they must say that they are not.
    const QString unit = scene_.paper.units == DepthUnit::metres ? "" : " m";
    for (const SoundingPlace place : std::views::reverse(marks_.dots)) {
        const Point at = viewport.to_pixel(scene_.catalogue->position(place));
        const QString text = QString::number(scene_.catalogue->depth(place), 'f', 2) + unit;
        const QRectF card(at.x + 5, at.y - 13, digit * double(text.size()), 12);
        const Box ground{viewport.to_world({at.x - 2, at.y + 3}),
                         viewport.to_world({card.right() + 4, card.top() - 2})};
        // Half a figure would be read as another depth.
        if (!QRectF(0, 0, viewport.width, viewport.height).contains(card) ||
            std::ranges::any_of(taken, [&](const Box& other) { return other.overlaps(ground); }))
            continue;
        taken.push_back(ground);
        painter.fillRect(card, QColor(255, 255, 255, 170));
        painter.setPen(QColor(0x14, 0x18, 0x1c));
        painter.drawText(card, Qt::AlignCenter | Qt::TextDontClip, text);
    }
}

Legend SoundingLayer::legend() const
{
    if (marks_.dots.empty())
        return {};
    Legend legend{titleOf(colours_.colouring()), colours_.scale()};
    switch (colours_.colouring()) {
    case SoundingColouring::depth:
        legend.title = QObject::tr("Soundings (m)");
        break;
    case SoundingColouring::source:
        for (const Source& source : scene_.survey().sources) {
            legend.names << toQt(source.name);
            legend.colours.push_back(render::category_colour(source.id - 1));
        }
        break;
    case SoundingColouring::line:
        return {};
    case SoundingColouring::time:
        legend.title = QObject::tr("Hours after %1").arg(timeText(colours_.start()));
        break;
    case SoundingColouring::uncertainty:
        legend.title = QObject::tr("Uncertainty, 1σ (m)");
        break;
    case SoundingColouring::coherence:
        break;
    case SoundingColouring::status:
        legend.names = {titleOf(Status::accepted), titleOf(Status::designated), titleOf(Status::rejected)};
        legend.colours = {render::accepted_colour, render::designated_colour, render::rejected_colour};
        break;
    }
    return legend;
}

} // namespace leadline::ui
