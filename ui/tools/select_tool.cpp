#include "ui/tools/select_tool.h"

#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/sounding_selection.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"

namespace leadline::ui {

std::optional<SoundingPlace> soundingAt(const Session& session, const View& view, QPointF pixel)
{
    // In pixels.
    constexpr double reach = 7;
    constexpr double asNear = 1.5;
    const Catalogue& catalogue = session.document().catalogue();
    const Point p = view.toWorld(pixel);
    std::vector<SoundingPlace> near = catalogue.within(p, reach * view.metresPerPixel());
    if (!session.layers().display().rejected)
        std::erase_if(near, [&](SoundingPlace place) { return is_rejected(session.document().statusOf(place)); });
    if (near.empty())
        return std::nullopt;
    const auto gap = [&](SoundingPlace place) { return distance(catalogue.position(place), p); };
    const double limit = gap(std::ranges::min(near, {}, gap)) + asNear * view.metresPerPixel();
    return std::ranges::min(near, {},
                            [&](SoundingPlace place) { return std::pair(gap(place) > limit, catalogue.depth(place)); });
}

void selectAt(Session& session, const View& view, QPointF pixel)
{
    const auto place = soundingAt(session, view, pixel);
    session.soundings().choose(place ? std::vector{*place} : std::vector<SoundingPlace>{}, view.modifiers());
}

bool SelectTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton)
        return false;
    pressedIn_ = &view;
    pressedAt_ = pixel;
    return true;
}

void SelectTool::drag(const View& view, QPointF pixel)
{
    if (pressedIn_ == nullptr || (box_.everywhere() && (pixel - pressedAt_).manhattanLength() < 5))
        return;
    box_.outline = {view.toWorld(pressedAt_), view.toWorld({pixel.x(), pressedAt_.y()}), view.toWorld(pixel),
                    view.toWorld({pressedAt_.x(), pixel.y()})};
}

void SelectTool::release()
{
    const View* view = std::exchange(pressedIn_, nullptr);
    const Region box = std::exchange(box_, {});
    if (view == nullptr)
        return;
    if (box.everywhere())
        selectAt(session_, *view, pressedAt_);
    else
        session_.soundings().choose(session_.document().catalogue().within(box.outline), view->modifiers());
}

void SelectTool::paint(QPainter& painter, const View& view) const
{
    if (!box_.everywhere())
        paintRegion(painter, view, box_, selectionColour);
}

} // namespace leadline::ui
