#include "ui/panels/inspector.h"

#include "ui/session.h"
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
    return toQt(text).toHtmlEscaped();
}

} // namespace

Inspector::Inspector(Session& session) : session_(session)
{
    setObjectName("inspector");
    connect(&session, &Session::stateChanged, this, [this] {
        const int scrolled = verticalScrollBar()->value();
        setHtml(surfaceFigures() + sourceNotes());
        verticalScrollBar()->setValue(scrolled);
    });
}

QString Inspector::surfaceFigures() const
{
    const Settled& state = session_.state();
    const Range& depth = state.summary.depth;
    const std::size_t outside = session_.surveySummary().soundings - session_.soundingCount();
    return "<table width=100%>" + row(tr("Soundings"), withCommas(session_.soundingCount())) +
           row(tr("At repeated positions"),
               withCommas(session_.soundingCount() - std::min(session_.soundingCount(), state.fit.soundings))) +
           (outside > 0 ? row(tr("Outside the boundary"), withCommas(outside)) : QString()) +
           row(tr("Vertices"), withCommas(state.summary.vertices)) +
           row(tr("Triangles"), withCommas(state.summary.triangles)) +
           row(tr("Contours"), withCommas(session_.contours() ? session_.contours()->size() : 0)) +
           row(tr("Depth"), tr("%1 to %2 m").arg(depth.min, 0, 'f', 2).arg(depth.max, 0, 'f', 2)) +
           row(tr("RMS change"), metres(state.fit.rmse)) + row(tr("Largest change"), metres(state.fit.max_error)) +
           "</table>";
}

QString Inspector::sourceNotes() const
{
    // Files that were read alike share one note.
    QString html;
    QStringList names;
    const std::vector<Source>& sources = session_.survey().sources;
    for (auto source = sources.begin(); source != sources.end(); ++source) {
        names << escaped(source->name);
        if (const auto next = source + 1;
            next != sources.end() && next->assumptions == source->assumptions && next->warnings == source->warnings)
            continue;
        html += "<p><b>" + std::exchange(names, {}).join(", ") + "</b>";
        for (const std::string& warning : source->warnings)
            html += "<br><span style='color:#c05a00'>⚠ " + escaped(warning) + "</span>";
        for (const std::string& assumption : source->assumptions)
            html += "<br>" + escaped(assumption);
        html += "</p>";
    }
    return html;
}

} // namespace leadline::ui
