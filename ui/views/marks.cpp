#include "ui/views/marks.h"

#include "core/generalize/reshape.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/views/view.h"

#include <QApplication>
#include <QPainter>
#include <QPainterPath>
#include <QSet>

namespace leadline::ui {
namespace {

constexpr std::size_t mostUnsafeMarks = 4000;

/// A white casing keeps a line visible on any colour.
void strokeCased(QPainter& painter, const QPainterPath& path, const QPen& pen)
{
    painter.strokePath(path, QPen(QColor(255, 255, 255, 200), pen.widthF() + 2));
    painter.strokePath(path, pen);
}

/// The region's shape in pixels of the plan view.
QPainterPath shapeInPlan(const Region& region, const render::Viewport& plan)
{
    const auto pathOf = [&](const Line& line) {
        QPolygonF pixels;
        for (const Point p : line)
            pixels << QPointF(plan.to_pixel(p).x, plan.to_pixel(p).y);
        if (pixels.size() == 1) // a path without length has no stroke
            pixels << pixels.front() + QPointF(0.01, 0);
        QPainterPath path;
        path.addPolygon(pixels);
        return path;
    };
    QPainterPath inner = pathOf(region.outline);
    inner.closeSubpath();
    if (region.stroke.empty())
        return inner;
    const QPen brush(Qt::black, 2 * region.radius / plan.extent.metres_per_pixel, Qt::SolidLine, Qt::RoundCap,
                     Qt::RoundJoin);
    return QPainterPathStroker(brush).createStroke(pathOf(region.stroke)).united(inner).simplified();
}

void paintSteering(QPainter& painter, const View& view, const Session& session)
{
    const std::vector<Point>& points = session.drafts().steeringPoints();
    if (const Step& draft = session.drafts().draft("reshape"); points.size() > 1)
        paintRegion(painter, view,
                    reshape_area(
                        {points, draft.get<double>("width"), draft.get<bool>("ridge"), {}, draft.get<bool>("rounded")}),
                    markColour);
    if (const auto& preview = session.drafts().preview()) {
        QPainterPath path;
        for (const Contour& contour : preview->new_stretches)
            path.addPolygon(view.lineOnScreen(contour.points));
        strokeCased(painter, path, QPen(markColour, 1.8));
    }
    painter.setPen(QPen(Qt::white, 2));
    painter.setBrush(markColour);
    for (const QPointF pixel : view.lineOnScreen(points))
        painter.drawEllipse(pixel, 5.5, 5.5);
}

void paintUnsafe(QPainter& painter, const View& view, const Session& session)
{
    if (session.document().unchecked())
        return;
    const Box visible = view.viewport().box();
    std::vector<Point> shown;
    for (const Index v : session.document().state().fit.unsafe)
        if (visible.contains(session.document().mesh().position[v]))
            shown.push_back(session.document().mesh().position[v]);
    painter.setPen(Qt::NoPen);
    painter.setBrush(dangerColour);
    const double radius = shown.size() < 200 ? 3.5 : 1.3;
    for (std::size_t i = 0; i < shown.size(); i += shown.size() / mostUnsafeMarks + 1)
        if (const auto pixel = view.toScreen(shown[i]))
            painter.drawEllipse(*pixel, radius, radius);
}

void paintAnnotation(QPainter& painter, const View& view, const Annotation& annotation)
{
    QPainterPath path;
    for (const Line& line : annotation.lines)
        path.addPolygon(view.lineOnScreen(line));
    strokeCased(painter, path, QPen(annotation.colour, 1.6));

    // Spots that would be drawn on top of each other are drawn once.
    const render::Viewport plan = view.viewport();
    const Box visible = plan.box();
    QSet<QPoint> taken;
    painter.setBrush(Qt::NoBrush);
    const auto inSight = std::ranges::count_if(annotation.spots, [&](Point spot) { return visible.contains(spot); });
    const double radius = inSight > 150 ? 0.6 : annotation.radius;
    painter.setPen(QPen(annotation.colour, radius > 5 ? 2.2 : 1.3));
    for (const Point spot : annotation.spots) {
        const Point place = plan.to_pixel(spot) * 0.2;
        if (!visible.contains(spot) || taken.contains(QPointF(place.x, place.y).toPoint()))
            continue;
        taken << QPointF(place.x, place.y).toPoint();
        if (const auto pixel = view.toScreen(spot))
            painter.drawEllipse(*pixel, radius, radius);
    }
    if (const auto pixel = annotation.caption.isEmpty() ? std::nullopt : view.toScreen(annotation.spots.at(0))) {
        QPainterPath letters;
        letters.addText(*pixel + QPointF(radius + 4, 4), QApplication::font(), annotation.caption);
        painter.strokePath(letters, QPen(Qt::white, 3.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.fillPath(letters, annotation.colour);
    }
}

void paintCursor(QPainter& painter, const View& view, const Session& session)
{
    const auto& cursor = session.viewpoint().cursor();
    const auto pixel = cursor && !view.underMouse() ? view.toScreen(*cursor) : std::nullopt;
    if (!pixel)
        return;
    QPainterPath cross;
    for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
        cross.moveTo(*pixel + 3 * arm);
        cross.lineTo(*pixel + 10 * arm);
    }
    strokeCased(painter, cross, QPen(Qt::black, 1.2));
}

} // namespace

void paintRegion(QPainter& painter, const View& view, const Region& region, const QColor& colour)
{
    const render::Viewport plan = view.viewport();
    QPainterPath shape;
    for (const QPolygonF& ring : shapeInPlan(region, plan).toSubpathPolygons()) {
        // Extra points let long edges follow the seabed in 3D.
        Line world;
        for (qsizetype i = 1; i < ring.size(); ++i) {
            const QLineF edge(ring[i - 1], ring[i]);
            const int pieces = static_cast<int>(std::min(edge.length() / 8, 100.0)) + 1;
            for (int k = 0; k < pieces; ++k)
                world.push_back(
                    plan.to_world({edge.pointAt(double(k) / pieces).x(), edge.pointAt(double(k) / pieces).y()}));
        }
        shape.addPolygon(view.lineOnScreen(world));
        shape.closeSubpath();
    }
    painter.fillPath(shape, QColor(colour.red(), colour.green(), colour.blue(), 34));
    strokeCased(painter, shape, QPen(colour, 1.2, Qt::DashLine));
}

void paintMarks(QPainter& painter, const View& view, const Session& session)
{
    paintUnsafe(painter, view, session);
    for (const auto& [name, annotation] : session.layers().annotations())
        paintAnnotation(painter, view, annotation);
    if (!session.selection().region().everywhere())
        paintRegion(painter, view, session.selection().region(), selectionColour);
    paintSteering(painter, view, session);
    paintCursor(painter, view, session);
}

} // namespace leadline::ui
