#include "ui/panels/profile_page.h"

#include "core/geometry/offset.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/plot.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QDoubleSpinBox>
#include <QLabel>

namespace leadline::ui {

ProfilePage::ProfilePage(Session& session, FileActions& fileActions)
    : MeasurePage(session, fileActions, tr("Profile"), tr("The depths along a line")),
      plot_(new Plot({tr("Distance (m)")}, {.title = tr("Depth (m)"), .reversed = true}))
{
    reach_ =
        addMetres("reach", tr("Soundings within"), tr("Show the soundings this near the line"), tr("their spacing"));
    addSecondSurvey();
    addSurfaceChoice("profileSurface");
    addCopyAndSave("profile");
    plot_->setObjectName("profilePlot");
    plot_->viewport()->setMouseTracking(true);
    addResult(plot_);
    connect(plot_, &Plot::hovered, this, [&session](Point value) {
        if (!session.selection().profileLine().empty())
            session.viewpoint().setCursor(point_along(session.selection().profileLine(), value.x));
    });
    connect(&session.viewpoint(), &Viewpoint::cursorChanged, this, &ProfilePage::followCursor);
}

void ProfilePage::refresh()
{
    const Line& line = session().selection().profileLine();
    const auto fail = [this](const QString& message) {
        plot_->plot({});
        showFailure(message);
        note->show();
    };
    if (line.empty()) {
        fail(tr("Choose the Profile tool, and drag a line in any view."));
        return;
    }
    session().layers().annotate(
        "profile",
        {markColour, {line.front()}, {line.size() == 2 ? resampled(line, length_of(line) / 60) : line}, 3, "0"});
    const auto measure = [line, choice = surface(), second = session().document().state().second,
                          reach = reach_->value() > 0 ? reach_->value()
                                                      : session().document().copy().spacing()](Workbench& workbench) {
        const Mesh original = workbench.document().original_mesh();
        const MeasuredSurface measured(workbench.document(), choice, workbench.progress());
        std::vector meshes{&measured.mesh(), &original};
        if (second)
            meshes.push_back(&second->mesh);
        return measure_profile(line, meshes, reach);
    };
    session().jobs().inquire("profile", measure, std::bind_front(&ProfilePage::show, this), fail);
}

void ProfilePage::leave()
{
    session().jobs().withdraw("profile");
    session().layers().annotate("profile", {});
}

void ProfilePage::show(const Profile& profile)
{
    std::vector<std::string> names{"current", "original", "second"};
    names.resize(profile.stations.front().depths.size());
    tables = {profile_table(profile, names)};
    const std::array<Plot::Series, 3> looks{
        {{surface() == SurfaceChoice::bed ? tr("Bed") : tr("Chart surface"), Plot::Style::line, plotBlue, {}, 2},
         {tr("Original"), Plot::Style::line, plotGrey, {}, 1},
         {tr("Second"), Plot::Style::line, plotOrange, {}}}};
    std::vector<Plot::Series> series;
    for (std::size_t k = names.size(); k-- > 0;) {
        // A gap in the survey breaks the line; only the first stretch is in the legend.
        series.push_back(looks[k]);
        for (const Profile::Station& station : profile.stations) {
            if (!std::isnan(station.depths[k]))
                series.back().points.push_back({station.along, station.depths[k]});
            else if (!series.back().points.empty())
                series.emplace_back(looks[k]).name.clear();
        }
    }
    series.push_back({{}, Plot::Style::dots, palette().text().color(), {}, 2.5});
    for (const Profile::Station& sounding : profile.soundings)
        series.back().points.push_back({sounding.along, sounding.depths[0]});
    plot_->plot(series);
    note->hide();
}

void ProfilePage::followCursor()
{
    const Line& line = session().selection().profileLine();
    const auto& cursor = session().viewpoint().cursor();
    if (!isVisible())
        return;
    double along = no_value;
    double nearest = 40 * session().viewpoint().extent().metres_per_pixel;
    for (std::size_t i = 1; cursor && i < line.size(); ++i) {
        const Segment leg{line[i - 1], line[i]};
        if (leg.distance_to(*cursor) >= nearest)
            continue;
        nearest = leg.distance_to(*cursor);
        along = length_of(std::span(line).first(i)) + leg.nearest_fraction(*cursor) * distance(leg.a, leg.b);
    }
    plot_->setMarker(along);
}

} // namespace leadline::ui
