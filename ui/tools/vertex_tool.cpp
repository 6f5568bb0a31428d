#include "ui/tools/vertex_tool.h"

#include "core/edit/vertices.h"
#include "core/tin/flip.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"
#include "ui/words.h"

#include <QApplication>
#include <QInputDialog>
#include <QLineEdit>
#include <QPainter>

namespace leadline::ui {

void VertexTool::select(std::optional<Point> position, std::optional<double> depth)
{
    selected_ = position;
    session_.layers().annotate(
        "vertex", position ? Annotation{selectionColour,
                                        {*position},
                                        {},
                                        6,
                                        QObject::tr("%1 m").arg(figure(
                                            depth.value_or(session_.document().depthAt(*position).value_or(no_value))))}
                           : Annotation{});
}

bool VertexTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    constexpr double reach = 7;
    const Point p = view.toWorld(pixel);
    if (button == Qt::MiddleButton || !session_.document().depthAt(p))
        return false;
    const Point vertex = session_.document().mesh().position[vertex_near(session_.document().mesh(), p)];
    const bool hit = QLineF(view.toScreen(vertex).value_or(QPointF()), pixel).length() <= reach;
    if (button == Qt::RightButton && !hit)
        return false;
    select(hit ? vertex : p);
    if (button == Qt::RightButton)
        key(Qt::Key_Delete);
    else if (hit)
        grabbedAt_ = pixel;
    else
        session_.jobs().run({"add-vertex", {{"points", Line{p}}}});
    return true;
}

void VertexTool::drag(const View& view, QPointF pixel)
{
    if (!selected_ || !grabbedAt_ || (!draggedTo_ && QLineF(*grabbedAt_, pixel).length() < 4))
        return;
    draggedTo_ = view.toWorld(pixel);
    session_.layers().annotate("vertex", {selectionColour, {*draggedTo_}, {{*selected_, *draggedTo_}}, 6});
}

void VertexTool::release()
{
    grabbedAt_.reset();
    if (const auto to = std::exchange(draggedTo_, {}); to && selected_) {
        session_.jobs().run({"move-vertex", {{"points", Line{*selected_, *to}}}});
        select(to, session_.document().depthAt(*selected_));
    }
}

bool VertexTool::abandon()
{
    const bool any = selected_.has_value();
    select({});
    return any;
}

bool VertexTool::key(int key)
{
    if (!selected_)
        return false;
    if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        session_.jobs().run({"delete-vertex", {{"points", Line{*selected_}}}});
        return abandon();
    }
    const bool digit = key >= Qt::Key_0 && key <= Qt::Key_9;
    if (digit || key == Qt::Key_Return || key == Qt::Key_Enter)
        askDepth(digit ? QString(QChar(key)) : QString());
    return digit || key == Qt::Key_Return || key == Qt::Key_Enter;
}

void VertexTool::askDepth(const QString& typed)
{
    const Point position = selected_.value();
    QInputDialog dialog(QApplication::activeWindow());
    dialog.setWindowTitle(QObject::tr("Set Depth"));
    dialog.setLabelText(QObject::tr("Depth in metres, positive down"));
    dialog.setTextValue(typed.isEmpty() ? QString::number(session_.document().depthAt(position).value_or(0), 'f', 3)
                                        : typed);
    if (auto* field = dialog.findChild<QLineEdit*>(); !typed.isEmpty())
        QMetaObject::invokeMethod(
            field, [field] { field->end(false); }, Qt::QueuedConnection);
    if (dialog.exec() != QDialog::Accepted)
        return;
    bool isNumber = false;
    const double depth = dialog.textValue().replace(',', '.').toDouble(&isNumber);
    if (!isNumber) {
        Q_EMIT session_.remarked(QObject::tr("\"%1\" is not a depth.").arg(dialog.textValue()));
        return;
    }
    session_.jobs().run({"set-depth", {{"points", Line{position}}, {"depths", std::vector{depth}}}});
    select(position, depth);
}

bool FlipTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    const Point p = view.toWorld(pixel);
    if (button != Qt::LeftButton || !session_.document().depthAt(p))
        return false;
    if (can_flip(session_.document().mesh(), edge_near(session_.document().mesh(), p)))
        session_.jobs().run({"flip", {{"points", Line{p}}}});
    else
        Q_EMIT session_.remarked(
            QObject::tr("That edge is a breakline or on the boundary, or its triangles would overlap."));
    return true;
}

void FlipTool::paint(QPainter& painter, const View& view) const
{
    const auto& cursor = session_.viewpoint().cursor();
    if (!cursor || !session_.document().depthAt(*cursor))
        return;
    const Mesh& mesh = session_.document().mesh();
    const Index e = edge_near(mesh, *cursor);
    painter.setPen(QPen(can_flip(mesh, e) ? selectionColour : QColor(Qt::gray), 2.5));
    painter.drawPolyline(view.lineOnScreen({mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]}));
    if (!can_flip(mesh, e))
        return;
    painter.setPen(QPen(selectionColour, 1.5, Qt::DotLine));
    painter.drawPolyline(
        view.lineOnScreen({mesh.position[mesh.opposite(e)], mesh.position[mesh.opposite(mesh.twin(e))]}));
}

} // namespace leadline::ui
