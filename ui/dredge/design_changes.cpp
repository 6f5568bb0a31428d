#include "ui/dredge/design_changes.h"

#include "core/dredge/toe.h"
#include "core/pipeline/measured_surface.h"
#include "ui/model/job_queue.h"
#include "ui/model/session.h"

#include <QGuiApplication>

namespace leadline::ui {

void changeDesign(Session& session, std::function<void(DredgeDesign&, const Crs&)> change)
{
    session.jobs().change([change = std::move(change)](Document& document, Progress& progress) {
        DredgeDesign design = document.settings().design;
        change(design, document.survey().crs);
        set_design(document, design, progress);
    });
}

void takeDrawnToe(Session& session, const Line& corners)
{
    const bool adding = QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier);
    changeDesign(session, [adding, ring = outline_from(corners)](DredgeDesign& design, const Crs& /*crs*/) {
        if (!adding)
            design.toe.clear();
        design.toe.push_back(ring);
    });
    Q_EMIT session.pageWanted("dredging");
}

void takeDrawnCentreLine(Session& session, const Line& line)
{
    changeDesign(session, [drawn = outline_from(line)](DredgeDesign& design, const Crs& /*crs*/) {
        design.centre_line = drawn;
    });
    Q_EMIT session.pageWanted("dredging");
}

} // namespace leadline::ui
