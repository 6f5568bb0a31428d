#include "ui/tools/identify_tool.h"

#include "core/chart/controlling.h"
#include "ui/model/document_mirror.h"
#include "ui/model/sounding_selection.h"
#include "ui/soundings/sounding_words.h"
#include "ui/tools/select_tool.h"
#include "ui/views/view.h"
#include "ui/words.h"

namespace leadline::ui {

bool IdentifyTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    // In pixels.
    constexpr double onContour = 3;
    constexpr double onDot = 3;
    constexpr double alongContour = 12;
    if (button != Qt::LeftButton)
        return false;
    const DocumentMirror& document = session_.document();
    const Point p = view.toWorld(pixel);
    const auto sounding = soundingAt(session_, view, pixel);
    // From afar there is a sounding under every pixel, and a click on a contour cannot mean one of them.
    const bool hitsDot = document.catalogue().within(p, onDot * view.metresPerPixel()).size() == 1;
    if (const auto level = document.contourNear(p, onContour * view.metresPerPixel()); level && !hitsDot) {
        selectVertices(controlling_contour(document.mesh(), *level, p, alongContour * view.metresPerPixel()));
        const std::size_t count = session_.soundings().places().size();
        Q_EMIT session_.remarked(
            count == 0
                ? QObject::tr("No sounding holds the %1 m contour here: a step or the shoreline does.").arg(*level)
                : QObject::tr("The %1 m contour is held here by %2.").arg(*level).arg(countOfSoundings(count)));
    } else if (sounding && session_.soundings().places() != std::vector{*sounding}) {
        session_.soundings().choose({*sounding});
        Q_EMIT session_.remarked(QObject::tr("Click it again for the least depth of the shoal that it lies on."));
    } else {
        identifyShoal(view, p);
    }
    return true;
}

void IdentifyTool::identifyShoal(const View& view, Point p)
{
    const Mesh& mesh = session_.document().mesh();
    const auto top = controlling_shoal(mesh, session_.document().levels(), p, view.viewport().box().diagonal() / 2);
    selectVertices(top ? std::vector{*top} : std::vector<Index>{});
    Q_EMIT session_.remarked(
        top ? QObject::tr("This shoal's least depth is %1 m, %2 m from where you clicked.")
                  .arg(figure(mesh.sounding[*top].depth), figure(distance(mesh.position[*top], p), 1))
            : QObject::tr("There is no shoal here that a sounding makes."));
}

void IdentifyTool::selectVertices(const std::vector<Index>& vertices)
{
    const DocumentMirror& document = session_.document();
    std::vector<SoundingPlace> places;
    for (const Index v : vertices)
        for (const SoundingPlace place : document.catalogue().within(document.mesh().position[v], same_position))
            // Of several at one position, only the shoalest that is accepted counts.
            if (!is_rejected(document.statusOf(place)) &&
                document.catalogue().depth(place) <= document.mesh().sounding[v].depth)
                places.push_back(place);
    session_.soundings().choose(std::move(places));
}

} // namespace leadline::ui
