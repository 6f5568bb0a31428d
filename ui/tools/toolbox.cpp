#include "ui/tools/toolbox.h"

#include "ui/dredge/design_changes.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/session.h"
#include "ui/model/sounding_selection.h"
#include "ui/tools/brush_tool.h"
#include "ui/tools/contour_tool.h"
#include "ui/tools/identify_tool.h"
#include "ui/tools/lasso_tool.h"
#include "ui/tools/line_tool.h"
#include "ui/tools/ruler_tool.h"
#include "ui/tools/select_tool.h"
#include "ui/tools/sounding_tool.h"
#include "ui/tools/steering_tool.h"
#include "ui/tools/vertex_tool.h"

namespace leadline::ui {

Toolbox::Toolbox(Session& session, QObject* parent) : QActionGroup(parent), session_(session)
{
    add({"pan", tr("Pan"), Qt::Key_P,
         tr("Drag to pan, or in the TIN to turn; the wheel zooms; a click selects a sounding")},
        nullptr);
    add({"select", tr("Select"), Qt::Key_E, tr("Click a sounding, or drag a box; Shift adds and Ctrl takes away")},
        std::make_unique<SelectTool>(session));
    add({"lasso", tr("Lasso"), Qt::Key_L,
         tr("Drag round soundings, or the region that steps act on; click to clear it")},
        std::make_unique<LassoTool>(session));
    add({"identify", tr("Identify"), Qt::Key_I,
         tr("Click a sounding, or a contour or shoal for the soundings that control it")},
        std::make_unique<IdentifyTool>(session));
    add({"slice", tr("Slice"), Qt::Key_T, tr("Drag a line to see the soundings along it from the side")},
        std::make_unique<LineTool>(session, [&session](const Line& line) {
            session.selection().setSliceAxis({line.front(), line.back()});
            Q_EMIT session.pageWanted("slice");
        }));
    add({"steer", tr("Steer"), Qt::Key_S,
         tr("Click the shoals to merge, then press Enter; drag a point to move it, right-click to delete it"),
         "reshape"},
        std::make_unique<SteeringTool>(session));
    add({"brush", tr("Brush"), Qt::Key_B, tr("Drag to smooth; [ and ] size the brush"), "smooth"},
        std::make_unique<BrushTool>(session));
    add({"contour", tr("Contour"), Qt::Key_C, tr("Drag a contour; click a deep to fill it, or a shoal to enlarge it")},
        std::make_unique<ContourTool>(session));
    add({"sounding", tr("Sounding"), Qt::Key_N,
         tr("Click a printed sounding to drop it, or elsewhere to pin one; right-click to take that back")},
        std::make_unique<SoundingTool>(session));
    add({"edit", tr("Vertex"), Qt::Key_V,
         tr("Click to select or add a vertex; then drag it, type its depth, or press Delete"), nullptr, true},
        std::make_unique<VertexTool>(session));
    add({"flip", tr("Flip"), Qt::Key_X, tr("Click an edge to swap it for the other diagonal"), nullptr, true},
        std::make_unique<FlipTool>(session));
    add({"breakline", tr("Breakline"), Qt::Key_K, tr("Drag a breakline, or click along it and press Enter"), nullptr,
         true},
        std::make_unique<LineTool>(session, [&session](const Line& line) {
            session.jobs().run({"breakline", {{"points", line}}});
        }));
    add({"profile", tr("Profile"), Qt::Key_O,
         tr("Drag a line to see the depths along it, or click along it and press Enter")},
        std::make_unique<LineTool>(session, [&session](const Line& line) {
            session.selection().setProfileLine(line);
            Q_EMIT session.pageWanted("profile");
        }));
    add({"toe", tr("Toe"), Qt::Key_W,
         tr("Click the corners of the bottom to dredge, and press Enter; Shift+Enter adds a part or an island")},
        std::make_unique<LineTool>(session, std::bind_front(takeDrawnToe, std::ref(session))));
    add({"centre_line", tr("Centre Line"), Qt::Key_Y,
         tr("Drag the line that a dredge design's stations count along, or click along it and press Enter")},
        std::make_unique<LineTool>(session, std::bind_front(takeDrawnCentreLine, std::ref(session))));
    add({"ruler", tr("Ruler"), Qt::Key_M, tr("Drag to measure distance, bearing and slope")},
        std::make_unique<RulerTool>(session));
    actions().front()->setChecked(true);
    connect(&session.document(), &DocumentMirror::surveyChanged, this, &Toolbox::abandon);
}

void Toolbox::add(const Entry& entry, std::unique_ptr<Tool> tool)
{
    QAction* action = addAction(entry.title);
    action->setData(entry.name);
    action->setCheckable(true);
    action->setShortcut(entry.key);
    action->setStatusTip(entry.hint);
    action->setWhatsThis(QString("<b>%1.</b> %2.").arg(entry.title, entry.hint));
    connect(action, &QAction::triggered, this, [this, entry, chosen = tools_.emplace_back(std::move(tool)).get()] {
        abandon();
        session_.soundings().setLassoing(std::string_view(entry.name) == "lasso");
        Q_EMIT toolChosen(current_ = chosen);
        if (entry.step != nullptr)
            Q_EMIT session_.stepWanted(entry.step);
        if (Display display = session_.layers().display(); entry.needsEdges && !std::exchange(display.wireframe, true))
            session_.layers().setDisplay(display);
    });
}

void Toolbox::followStep(const std::string& step)
{
    const bool steering = checkedAction()->data() == "steer";
    for (QAction* action : actions())
        if ((step == "reshape") != steering && action->data() == (steering ? "pan" : "steer"))
            action->trigger();
}

} // namespace leadline::ui
