#include "ui/views/chart_view.h"

#include "ui/views/furniture.h"

#include "render/detail.h"
#include <QPainter>
#include <QPainterPath>

namespace leadline::ui {
namespace {

constexpr render::Colour contourInk = render::Colour::of(0x1d3c5a);

std::vector<Contour> shoreOf(const Boundary& boundary)
{
    std::vector<Contour> lines;
    for (const Polygon& polygon : boundary.polygons)
        for (const Line& ring : polygon.rings)
            if (boundary.kind == Boundary::Kind::shoreline)
                lines.push_back({0, ring});
    return lines;
}

} // namespace

ChartView::ChartView(Session& session)
    : PlanView(session, 4), shoreline_(canvas(), render::Colour::of(0x2b2b2b), 1),
      original_(canvas(), render::Colour::of(0x9a5b2c), 0.4), contours_(canvas(), contourInk, 1)
{
    setObjectName("chartView");
    canvas().set_background(render::unsurveyed);
    connect(&session, &Session::opened, this, [this, &session] { shore_ = shoreOf(session.survey().boundary); });
}

std::vector<render::Colour> ChartView::tints() const
{
    std::vector<render::Colour> tints = render::chart_tints(session().levels());
    if (!session().display().tints)
        std::ranges::fill(tints, render::Colour::of(0xffffff));
    return tints;
}

void ChartView::refresh()
{
    if (!session().isOpen())
        return;
    const render::Colour ground = shore_.empty() ? render::unsurveyed : render::land;
    canvas().set_background(ground);
    render::Field field = blankField();
    render::sample_mesh(session().copy(), field);
    showPicture(render::tinted(field, session().levels(), tints(), ground));

    const Display& display = session().display();
    const Point origin = session().copy().origin();
    const bool changed = session().state().position > 0 || session().unchecked();
    const auto visible = [&](const Contours& contours) {
        return contours ? render::contours_within(*contours, viewport().box()) : std::vector<Contour>{};
    };
    original_.show(visible(display.originalContours && changed ? session().originalContours() : nullptr)
                       .value_or(std::vector<Contour>{}),
                   origin, devicePixelRatio());
    std::optional<std::vector<Contour>> lines = visible(session().contours());
    if (!lines)
        lines = render::contours_of(field, session().levels());
    contours_.show(*lines, origin, 1.25 * devicePixelRatio());
    shoreline_.show(shore_, origin, 1.6 * devicePixelRatio());
    labels_ = display.labels ? render::place_labels(*lines, viewport()) : std::vector<render::Label>{};
}

void ChartView::paintLabels(QPainter& painter)
{
    QFont font = painter.font();
    font.setPixelSize(11);
    font.setItalic(true);
    const std::vector<double>& levels = session().levels();
    const std::vector<render::Colour> tint = tints();
    for (const render::Label& label : labels_) {
        QPainterPath figures;
        figures.addText(0, 0, font, QString::number(label.level));
        figures.translate(-figures.boundingRect().center());
        painter.save();
        painter.translate(toScreen(label.position).value_or(QPointF()));
        painter.rotate(-label.degrees);
        // The line breaks for its label, as on paper.
        painter.setPen(Qt::NoPen);
        painter.setBrush(
            toQt(tint[static_cast<std::size_t>(std::ranges::upper_bound(levels, label.level) - levels.begin())]));
        painter.drawRoundedRect(figures.boundingRect().adjusted(-2.5, -1.5, 2.5, 1.5), 3, 3);
        painter.fillPath(figures, toQt(contourInk));
        painter.restore();
    }
}

void ChartView::paintFurniture(QPainter& painter)
{
    if (session().display().tints)
        paintTintLegend(painter, tr("Depth areas (m)"), session().levels(), tints());
    paintScaleBar(painter, session().extent().metres_per_pixel);
}

} // namespace leadline::ui
