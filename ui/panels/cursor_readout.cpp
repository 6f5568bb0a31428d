#include "ui/panels/cursor_readout.h"

#include "core/io/text/position_text.h"
#include "ui/model/document_mirror.h"
#include "ui/model/session.h"
#include "ui/model/viewpoint.h"
#include "ui/words.h"

namespace leadline::ui {

CursorReadout::CursorReadout(Session& session, QWidget* parent) : QLabel(parent), session_(session)
{
    setObjectName("readout");
    setTextFormat(Qt::PlainText);
    setContentsMargins(0, 0, 8, 0);
    setMinimumWidth(1); // or a long readout would widen the window
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &CursorReadout::followSurvey);
    connect(&session.viewpoint(), &Viewpoint::cursorChanged, this, &CursorReadout::followCursor);
    if (session.document().isOpen())
        followSurvey();
}

void CursorReadout::followSurvey()
{
    toDegrees_ = CrsConversion(session_.document().survey().crs, Crs::wgs84());
    followCursor();
}

void CursorReadout::followCursor()
{
    const auto& cursor = session_.viewpoint().cursor();
    if (!cursor || !session_.document().isOpen()) {
        clear();
        return;
    }
    QStringList parts{tr("E %1").arg(cursor->x, 0, 'f', 2), tr("N %1").arg(cursor->y, 0, 'f', 2)};
    if (const auto degrees = toDegrees_(*cursor))
        parts << toQt(latitude_and_longitude(*degrees));
    if (const auto depth = session_.document().depthAt(*cursor))
        parts << tr("depth %1 m").arg(*depth, 0, 'f', 2);
    for (const Source& source : session_.document().survey().sources) {
        const auto cell = source.grid ? source.grid->cell_at(*cursor) : std::nullopt;
        if (!cell || std::isnan(source.depth[*cell]))
            continue;
        parts << tr("measured %1 m").arg(source.depth[*cell], 0, 'f', 2);
        if (!source.coherence.empty())
            parts << tr("coherence %1").arg(source.coherence[*cell], 0, 'f', 2);
        if (!source.uncertainty.empty())
            parts << tr("σ %1 m").arg(source.uncertainty[*cell], 0, 'f', 2);
        break;
    }
    setText(parts.join("   "));
}

} // namespace leadline::ui
