#include "ui/tools/lasso_tool.h"

#include "ui/model/document_mirror.h"
#include "ui/model/selection_model.h"
#include "ui/model/sounding_selection.h"
#include "ui/views/marks.h"
#include "ui/views/view.h"

namespace leadline::ui {

bool LassoTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton)
        return false;
    lasso_.outline = {view.toWorld(pixel)};
    lastPixel_ = pixel;
    modifiers_ = view.modifiers();
    return true;
}

void LassoTool::drag(const View& view, QPointF pixel)
{
    if (lasso_.outline.empty() || (pixel - lastPixel_).manhattanLength() < 6)
        return;
    lasso_.outline.push_back(view.toWorld(pixel));
    lastPixel_ = pixel;
}

void LassoTool::release()
{
    const Region drawn = std::exchange(lasso_, {});
    // A region has one outline, so a selection that is put together from several has none.
    const bool alone = !modifiers_.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    session_.selection().setRegion(alone && drawn.outline.size() >= 3 ? drawn : Region{});
    session_.soundings().choose(session_.document().catalogue().within(drawn.outline), modifiers_);
}

void LassoTool::paint(QPainter& painter, const View& view) const
{
    if (lasso_.outline.size() > 1)
        paintRegion(painter, view, lasso_, selectionColour);
}

} // namespace leadline::ui
