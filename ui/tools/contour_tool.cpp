#include "ui/tools/contour_tool.h"

#include "core/chart/local_contours.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/step_drafts.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"

#include <QLineF>

namespace leadline::ui {

namespace {

// In pixels.
constexpr double contourReach = 7;
constexpr double leastDrag = 4;
constexpr double leastWidth = 70;

} // namespace

bool ContourTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton || !session_.document().contours())
        return false;
    pressedAt_ = pixel;
    pixel_ = view.metresPerPixel();
    const Point p = view.toWorld(pixel);
    const auto level = session_.document().contourNear(p, contourReach * pixel_);
    push_ = {level.value_or(0), p, p};
    holdsContour_ = level.has_value();
    dragged_ = false;
    session_.layers().annotate("blocker", {});
    return true;
}

void ContourTool::drag(const View& view, QPointF pixel)
{
    dragged_ = dragged_ || QLineF(pixel, pressedAt_).length() >= leastDrag;
    if (!dragged_ || !holdsContour_ || session_.jobs().busy())
        return;
    Push push = push_;
    push.to = view.toWorld(pixel);
    push.width = std::max(leastWidth * pixel_, 5 * distance(push.from, push.to));
    if (push.to == push.from || contour_near(session_.document().mesh(), push.level, push.from, push.width / 2).empty())
        return;
    const PushPlan plan = plan_push(session_.document().mesh(), push_ = push);
    session_.layers().annotate("course", {markColour, {}, {plan.new_course}});
    if (!plan.blocker) {
        session_.layers().annotate("blocker", {});
        return;
    }
    const Mesh& mesh = session_.document().mesh();
    const Index v = *plan.blocker;
    const QString reason = mesh.role[v] == Role::shoreline ? QObject::tr("the shoreline")
                                                           : QObject::tr("%1 m").arg(mesh.sounding[v].depth, 0, 'f', 2);
    session_.layers().annotate("blocker",
                               {dangerColour, {mesh.position[v]}, {}, 7, QObject::tr("stops at %1").arg(reason)});
}

void ContourTool::release()
{
    session_.layers().annotate("course", {});
    if (!dragged_)
        click();
    else if (push_.to != push_.from)
        session_.jobs().run(
            {"push", {{"points", Line{push_.from, push_.to}}, {"level", push_.level}, {"width", push_.width}}});
}

bool ContourTool::abandon()
{
    session_.layers().annotate("blocker", {});
    return false;
}

void ContourTool::click()
{
    session_.jobs().submit(
        [p = push_.from, reach = contourReach * pixel_, paper = session_.drafts().paper()](Workbench& workbench) {
            const auto ring = ring_at(workbench.document().mesh(), workbench.document().levels(), p, reach);
            if (!ring)
                return QObject::tr("Click within a closed contour, or drag a line.").toStdString();
            Step step{ring->shoal ? "enlarge" : "fill", {{"points", Line{ring->inside}}, {"level", ring->level}}};
            if (ring->shoal)
                step.values["by"] = paper.mm(paper.least_shoal / 2);
            return workbench.run(step);
        });
}

} // namespace leadline::ui
