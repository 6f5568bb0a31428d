#include "ui/views/chart_view.h"

#include "core/chart/printed_depth.h"
#include "render/detail.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/views/furniture.h"
#include "ui/words.h"

#include <QPainter>
#include <QPainterPath>

namespace leadline::ui {
namespace {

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
    : PlanView(session, 4), edges_(canvas(), Colour::of(0x55606b), 0.35), flipped_(canvas(), Colour::of(0xe07b00), 1),
      breaklines_(canvas(), Colour::of(0x7a2ea8), 1), shoreline_(canvas(), Colour::of(0x2b2b2b), 1),
      original_(canvas(), Colour::of(0x9a5b2c), 0.4), contours_(canvas(), contour_ink, 1)
{
    setObjectName("chartView");
    canvas().set_background(unsurveyed);
    contours_.place(1, {0, 0, 10}); // above the original ones, with which they often coincide
    connect(&session.document(), &DocumentMirror::surveyChanged, this,
            [this, &session] { shore_ = shoreOf(session.document().survey().boundary); });
}

std::vector<Colour> ChartView::tints() const
{
    std::vector<Colour> tints = chart_tints(session().document().levels());
    if (!session().layers().display().tints)
        std::ranges::fill(tints, Colour::of(0xffffff));
    return tints;
}

void ChartView::refresh()
{
    if (!session().document().isOpen())
        return;
    const Colour ground = shore_.empty() ? unsurveyed : land;
    canvas().set_background(ground);
    render::Field field = blankField();
    render::sample_mesh(session().document().copy(), field);
    showPicture(render::tinted(field, session().document().levels(), tints(), ground));

    const Display& display = session().layers().display();
    const Point origin = session().document().copy().origin();
    const bool changed = session().document().state().position > 0 || session().document().unchecked();
    const auto visible = [&](const Contours& contours) {
        return contours ? render::contours_within(*contours, viewport().box()) : std::vector<Contour>{};
    };
    const double pixel = session().viewpoint().extent().metres_per_pixel / devicePixelRatio();
    const auto originals =
        visible(display.originalContours && changed ? session().document().originalContours() : nullptr);
    original_.show(render::thinned_for_screen(originals.value_or(std::vector<Contour>{}), pixel), origin,
                   devicePixelRatio());
    std::optional<std::vector<Contour>> lines = visible(session().document().contours());
    if (!lines)
        lines = render::contours_of(field, session().document().levels());
    contours_.show(render::thinned_for_screen(*lines, pixel), origin, 1.5 * devicePixelRatio());
    shoreline_.show(shore_, origin, 1.6 * devicePixelRatio());
    auto [plain, breaklines, flipped] =
        render::edges_within(session().document().copy(), viewport(), display.wireframe);
    if (!display.flippedEdges && !plain.empty())
        plain.insert(plain.end(), flipped.begin(), flipped.end());
    edges_.show(plain, origin, devicePixelRatio());
    flipped_.show(display.flippedEdges ? flipped : std::vector<Contour>{}, origin, devicePixelRatio());
    breaklines_.show(breaklines, origin, 2 * devicePixelRatio());
    chooseFigures();
    std::vector<Box> taken;
    taken.reserve(figures_.size());
    for (const PrintedSounding& sounding : figures_)
        taken.push_back(label_box(sounding, figuresPaper()));
    labels_ = display.labels
                  ? place_labels(*lines, viewport().box(), 22 * session().viewpoint().extent().metres_per_pixel, taken)
                  : std::vector<Label>{};
}

Paper ChartView::figuresPaper() const
{
    // Figures are as large as on paper, within what can be read and what is not silly.
    constexpr Range pixelsPerMm{3.7, 7};
    const double pixel = session().viewpoint().extent().metres_per_pixel;
    return {1000 * pixel * std::clamp(session().drafts().paper().mm(1) / pixel, pixelsPerMm.min, pixelsPerMm.max)};
}

void ChartView::chooseFigures()
{
    // From afar, figures would overlap; the selection's own order says which matter most.
    figures_.clear();
    const Paper paper = figuresPaper();
    const double room = paper.scale > 1.2 * session().drafts().paper().scale ? paper.mm(2.5) : 0;
    std::vector<Box> taken;
    for (const PrintedSounding& sounding : session().document().printed()) {
        if (!session().layers().display().soundings || !viewport().box().contains(sounding.position))
            continue;
        const Box box = label_box(sounding, paper);
        if (room > 0 && std::ranges::any_of(taken, [&](const Box& other) { return other.overlaps(box); }))
            continue;
        taken.push_back(box.grown(room));
        figures_.push_back(sounding);
    }
}

void ChartView::paintFigures(QPainter& painter) const
{
    const double mm = figuresPaper().mm(1) / session().viewpoint().extent().metres_per_pixel;
    QFont font = painter.font();
    font.setItalic(true);
    painter.setPen(QColor(0x14, 0x18, 0x1c));
    for (const auto& [position, depth] : figures_) {
        const Figures figures(depth);
        const QPointF start = toScreen(position).value_or(QPointF()) + QPointF(-figures.width() / 2, 0.8) * mm;
        font.setPixelSize(qRound(2.5 * mm));
        font.setUnderline(figures.dries);
        painter.setFont(font);
        painter.drawText(start, toQt(figures.metres));
        const double advance = painter.fontMetrics().horizontalAdvance(toQt(figures.metres));
        font.setPixelSize(qRound(2 * mm));
        font.setUnderline(false);
        painter.setFont(font);
        painter.drawText(start + QPointF(advance, 0.6 * mm), toQt(figures.decimetres));
    }
}

void ChartView::paintLabels(QPainter& painter)
{
    paintFigures(painter);
    QFont font = painter.font();
    font.setPixelSize(11);
    font.setItalic(true);
    const std::vector<double>& levels = session().document().levels();
    const std::vector<Colour> tint = tints();
    for (const Label& label : labels_) {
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
        painter.fillPath(figures, toQt(contour_ink));
        painter.restore();
    }
}

void ChartView::paintFurniture(QPainter& painter)
{
    if (session().layers().display().tints)
        paintTintLegend(painter, tr("Depth areas (m)"), session().document().levels(), tints());
    paintScaleBar(painter, session().viewpoint().extent().metres_per_pixel);
}

} // namespace leadline::ui
