#include "ui/tools/steering_tool.h"

#include "core/generalize/reshape.h"
#include "ui/model/document_mirror.h"
#include "ui/model/step_drafts.h"
#include "ui/views/view.h"

namespace leadline::ui {
namespace {

// In pixels.
constexpr double grabRadius = 9;
constexpr double snapRadius = 14;
constexpr double dragThreshold = 4;

} // namespace

std::optional<std::size_t> SteeringTool::pointAt(const View& view, QPointF pixel) const
{
    const std::vector<Point>& points = session_.drafts().steeringPoints();
    for (std::size_t i = 0; i < points.size(); ++i)
        if (const auto shown = view.toScreen(points[i]); shown && QLineF(*shown, pixel).length() <= grabRadius)
            return i;
    return std::nullopt;
}

void SteeringTool::remove(std::size_t index)
{
    std::vector<Point> points = session_.drafts().steeringPoints();
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(index));
    dragging_ = false;
    session_.drafts().setSteeringPoints(points);
}

bool SteeringTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    const auto grabbed = pointAt(view, pixel);
    if (button == Qt::RightButton && grabbed)
        remove(*grabbed);
    if (button != Qt::LeftButton)
        return button == Qt::RightButton && grabbed;

    std::vector<Point> points = session_.drafts().steeringPoints();
    if (grabbed) {
        current_ = *grabbed;
    } else {
        const auto top =
            shoal_top_near(session_.document().mesh(), view.toWorld(pixel), snapRadius * view.metresPerPixel());
        if (!top)
            return false;
        current_ = static_cast<std::size_t>(std::ranges::find(points, *top) - points.begin());
        if (current_ == points.size())
            points.push_back(*top);
        session_.drafts().setSteeringPoints(points);
    }
    dragging_ = true;
    pressedAt_ = pixel;
    return true;
}

void SteeringTool::drag(const View& view, QPointF pixel)
{
    std::vector<Point> points = session_.drafts().steeringPoints();
    if (!dragging_ || current_ >= points.size() || QLineF(pixel, pressedAt_).length() < dragThreshold)
        return;
    // A dragged point goes where it is put: it is the way to overrule the snapping.
    if (const auto vertex = shoal_top_near(session_.document().mesh(), view.toWorld(pixel), 0);
        vertex && *vertex != points[current_]) {
        points[current_] = *vertex;
        session_.drafts().setSteeringPoints(points);
    }
}

bool SteeringTool::key(int key)
{
    const std::size_t count = session_.drafts().steeringPoints().size();
    if ((key == Qt::Key_Delete || key == Qt::Key_Backspace) && count > 0)
        remove(std::min(current_, count - 1));
    else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && count > 1)
        session_.drafts().runDraft("reshape");
    else
        return false;
    return true;
}

} // namespace leadline::ui
