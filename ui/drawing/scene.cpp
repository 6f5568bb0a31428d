#include "ui/drawing/scene.h"

#include "core/chart/suited_levels.h"
#include "ui/model/document_mirror.h"
#include "ui/model/layers.h"
#include "ui/model/session.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/step_drafts.h"

namespace leadline::ui {

Scene::Scene(const Session& session)
    : copy(session.document().copy()), catalogue(session.document().sharedCatalogue()),
      verdicts(session.document().sharedVerdicts()), selected(session.soundings().shared()),
      backgrounds(session.document().state().backgrounds), levels(session.document().levels()),
      contours(session.document().contours()), earlierContours(session.layers().comparison().before),
      comparing(earlierContours != nullptr), printed(session.document().printed()), paper(session.drafts().paper()),
      depthScale(session.document().depthScale()), display(session.layers().display()),
      pyramids(session.layers().pyramids())
{
    const DocumentMirror& document = session.document();
    paper.units = document.state().settings.units;
    paper.land_above = land_above(document.state().settings);
    if (!comparing && display.originalContours && (document.state().position > 0 || document.unchecked()))
        earlierContours = document.originalContours();
    if (const auto found = session.layers().themes().find(display.colouring); found != session.layers().themes().end())
        theme = found->second;
}

} // namespace leadline::ui
