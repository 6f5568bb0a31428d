#include "ui/panels/inspector.h"

#include "core/measure/error_raster.h"
#include "ui/model/document_mirror.h"
#include "ui/model/editor_terms.h"
#include "ui/model/session.h"
#include "ui/words.h"

#include <QScrollBar>

namespace leadline::ui {
namespace {

QString row(const QString& name, const QString& value)
{
    return QString("<tr><td>%1</td><td align=right>%2</td></tr>").arg(name, value);
}

QString metres(double value)
{
    return QString("%1 m").arg(value, 0, 'f', 3);
}

QString escaped(const std::string& text)
{
    return inEditorTerms(text).toHtmlEscaped();
}

} // namespace

Inspector::Inspector(Session& session) : session_(session)
{
    setObjectName("inspector");
    connect(&session.document(), &DocumentMirror::stateChanged, this, [this] {
        const int scrolled = verticalScrollBar()->value();
        setHtml(surfaceFigures() + sourceNotes());
        verticalScrollBar()->setValue(scrolled);
    });
}

QString Inspector::surfaceFigures() const
{
    const Fit& fit = session_.document().state().fit;
    const MeshSummary& surface = session_.document().state().summary;
    QString html = "<table width=100%>" + row(tr("Soundings"), withCommas(session_.document().soundingCount()));
    const auto addCount = [&](const QString& name, std::size_t count) {
        if (count > 0)
            html += row(name, withCommas(count));
    };
    addCount(tr("At repeated positions"),
             session_.document().soundingCount() -
                 std::min(session_.document().soundingCount(), fit.soundings + fit.rejected));
    addCount(tr("Outside the boundary"),
             session_.document().surveySummary().soundings - session_.document().soundingCount());
    addCount(tr("Rejected"), fit.rejected);
    addCount(tr("Vertices"), surface.vertices);
    addCount(tr("Triangles"), surface.triangles);
    html += row(tr("Depth"), tr("%1 to %2 m").arg(surface.depth.min, 0, 'f', 2).arg(surface.depth.max, 0, 'f', 2));
    if (fit.max_error > 0) {
        html += row(tr("RMSE"), metres(fit.rmse())) + row(tr("Weighted RMSE"), metres(fit.weighted_rmse())) +
                row(tr("Maximum error"), metres(fit.max_error));
        for (std::size_t i = 0; i < Fit::tolerances.size(); ++i)
            html += row(tr("Within %1 m").arg(Fit::tolerances[i]), percent(fit.share_within(i)));
    }
    if (const double saved = size_saved(surface, session_.document().survey()); saved > 0)
        html += row(tr("Size saved"), percent(saved));
    return html + "</table>";
}

QString Inspector::sourceNotes() const
{
    // Files that were read alike share one note.
    QString html;
    QStringList names;
    const std::vector<Source>& sources = session_.document().survey().sources;
    for (auto source = sources.begin(); source != sources.end(); ++source) {
        names << escaped(source->name);
        if (const auto next = source + 1;
            next != sources.end() && next->assumptions == source->assumptions && next->warnings == source->warnings)
            continue;
        html += "<p><b>" + std::exchange(names, {}).join(", ") + "</b>";
        for (const std::string& warning : source->plain_warnings())
            html += "<br><span style='color:#c05a00'>⚠ " + escaped(warning) + "</span>";
        for (const std::string& assumption : source->assumptions)
            html += "<br>" + escaped(assumption);
        html += "</p>";
    }
    return html;
}

} // namespace leadline::ui
