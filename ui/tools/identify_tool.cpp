#include "ui/tools/identify_tool.h"

#include "core/chart/controlling.h"
#include "core/chart/local_contours.h"
#include "ui/model/document_mirror.h"
#include "ui/model/sounding_selection.h"
#include "ui/soundings/sounding_words.h"
#include "ui/tools/select_tool.h"
#include "ui/views/view.h"
#include "ui/words.h"

namespace leadline::ui {

namespace {

// In pixels.
constexpr double onTarget = 3;
constexpr double alongContour = 12;
constexpr double roundClick = 7;

} // namespace

std::vector<IdentifyTool::Target> IdentifyTool::targetsAt(const View& view, QPointF pixel) const
{
    const DocumentMirror& document = session_.document();
    const Point p = view.toWorld(pixel);
    const double reach = onTarget * view.metresPerPixel();
    const auto level = document.contourNear(p, reach);
    // With several soundings to a pixel, or a ring no larger than the cursor, it is the shoal that is seen.
    const bool fromAfar = document.copy().spacing() < view.metresPerPixel() / 2;
    const bool speck = level && bounds(contour_near(document.mesh(), *level, p, 10 * reach)).diagonal() < 4 * reach;
    std::vector<Target> targets;
    if (level)
        targets.push_back(Target::contour);
    if (soundingAt(session_, view, pixel))
        targets.insert(document.catalogue().within(p, reach).size() == 1 ? targets.begin() : targets.end(),
                       Target::sounding);
    targets.insert(fromAfar || speck ? targets.begin() : targets.end(), Target::shoal);
    return targets;
}

bool IdentifyTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button != Qt::LeftButton)
        return false;
    const Point p = view.toWorld(pixel);
    clicks_ = clickedAt_ && distance(*clickedAt_, p) < 2 * view.metresPerPixel() ? clicks_ + 1 : 0;
    clickedAt_ = p;
    const std::vector<Target> targets = targetsAt(view, pixel);
    QString said;
    switch (targets[clicks_ % targets.size()]) {
    case Target::sounding:
        session_.soundings().choose({soundingAt(session_, view, pixel).value()});
        said = QObject::tr("A sounding of %1 m.")
                   .arg(figure(session_.document().catalogue().depth(session_.soundings().places().front())));
        break;
    case Target::contour:
        said = identifyContour(view, p);
        break;
    case Target::shoal:
        said = identifyShoal(view, p);
        break;
    }
    const QStringList hints{QObject::tr("Click again for the sounding."), QObject::tr("Click again for the contour."),
                            QObject::tr("Click again for the shoal.")};
    if (targets.size() > 1)
        said += " " + hints[static_cast<int>(targets[(clicks_ + 1) % targets.size()])];
    Q_EMIT session_.remarked(said);
    return true;
}

QString IdentifyTool::identifyContour(const View& view, Point p)
{
    const double level = session_.document().contourNear(p, onTarget * view.metresPerPixel()).value();
    selectVertices(controlling_contour(session_.document().mesh(), level, p, alongContour * view.metresPerPixel()));
    const std::size_t count = session_.soundings().places().size();
    if (count == 0)
        return QObject::tr("No sounding holds the %1 m contour here: a step or the shoreline does.").arg(level);
    return QObject::tr("The %1 m contour is held here by %2.").arg(level).arg(countOfSoundings(count));
}

QString IdentifyTool::identifyShoal(const View& view, Point p)
{
    const DocumentMirror& document = session_.document();
    const Mesh& mesh = document.mesh();
    // No click is exact, so the search starts from the shoalest ground under the cursor.
    const double reach = roundClick * view.metresPerPixel();
    Point start = p;
    double least = document.depthAt(p).value_or(infinity);
    mesh.each_vertex_in(Box{p, p}.grown(reach), [&](Index v) {
        if (mesh.in_use(v) && mesh.is_checked(v) && mesh.depth[v] < least && distance(mesh.position[v], p) <= reach) {
            least = mesh.depth[v];
            start = mesh.position[v];
        }
    });
    const auto top = controlling_shoal(mesh, document.levels(), start, view.viewport().box().diagonal() / 2);
    selectVertices(top ? std::vector{*top} : std::vector<Index>{});
    if (!top)
        return QObject::tr("There is no shoal here that a sounding makes.");
    return QObject::tr("The least depth is %1 m, %2 m from where you clicked.")
        .arg(figure(mesh.sounding[*top].depth), figure(distance(mesh.position[*top], p), 1));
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
