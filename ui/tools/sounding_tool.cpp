#include "ui/tools/sounding_tool.h"

#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/views/view.h"

namespace leadline::ui {

bool SoundingTool::press(const View& view, QPointF pixel, Qt::MouseButton button)
{
    if (button == Qt::MiddleButton)
        return false;
    if (!session_.document().state().scaled) {
        Q_EMIT session_.remarked(QObject::tr("Soundings are printed once the chart has been generalised for a scale."));
        return false;
    }
    const Mesh& mesh = session_.document().mesh();
    const Point p = view.toWorld(pixel);
    const double reach = 9 * view.metresPerPixel();
    const auto overrule = [&](const Line& points, const char* as) {
        session_.jobs().run({"print", {{"points", points}, {"as", std::string(as)}}});
        return true;
    };

    Line overruled;
    std::optional<Index> shoalest;
    mesh.each_vertex_in(Box{p, p}.grown(reach), [&](Index v) {
        const Sounding& sounding = mesh.sounding[v];
        if (sounding.printing != Printing::automatic)
            overruled.push_back(mesh.position[v]);
        const bool agrees = mesh.is_checked(v) && band_of(printed_depth(sounding.depth, session_.document().levels(),
                                                                        session_.document().state().settings.units),
                                                          session_.document().levels()) ==
                                                      band_of(session_.document().depthAt(mesh.position[v]).value_or(0),
                                                              session_.document().levels());
        if (agrees && (!shoalest || sounding.depth < mesh.sounding[*shoalest].depth))
            shoalest = v;
    });
    if (button == Qt::RightButton)
        return !overruled.empty() && overrule(overruled, "automatic");

    const std::vector<PrintedSounding>& printed = session_.document().printed();
    const auto gap = [&](const PrintedSounding& sounding) { return distance(sounding.position, p); };
    if (const auto nearest = std::ranges::min_element(printed, {}, gap);
        nearest != printed.end() && gap(*nearest) < reach)
        return overrule({nearest->position}, "dropped");
    if (shoalest)
        return overrule({mesh.position[*shoalest]}, "pinned");
    Q_EMIT session_.remarked(QObject::tr("No sounding here agrees with the depth area that it stands in."));
    return false;
}

} // namespace leadline::ui
