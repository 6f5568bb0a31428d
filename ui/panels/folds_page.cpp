#include "ui/panels/folds_page.h"

#include "core/tin/flip.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/row_table.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QPushButton>

namespace leadline::ui {

FoldsPage::FoldsPage(Session& session)
    : Page(session, tr("Folds"), tr("What optimising the triangles has done")),
      table_(new RowTable({{}, tr("Delaunay"), tr("Now")}, std::bind_front(&FoldsPage::cell, this)))
{
    table_->setObjectName("foldFigures");
    auto* buttons = new QVBoxLayout;
    buttons->addWidget(table_->addAction("optimise", tr("Optimise Triangles…"), {},
                                         [&session] { Q_EMIT session.stepWanted("optimize"); }));
    buttons->addWidget(table_->addAction("showWorst", tr("Show the Worst Fold"), {}, [this, &session] {
        const Line& edge = figures_[1].worstEdge;
        if (edge.empty())
            return;
        session.layers().annotate("fold", {markColour, edge, {edge}, 3});
        session.viewpoint().lookAt(between(edge[0], edge[1], 0.5), distance(edge[0], edge[1]) / 50);
    }));
    buttons->addStretch();
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 4, 6, 2);
    row->addWidget(table_, 1);
    row->addLayout(buttons);
    connect(&session.drafts(), &StepDrafts::changed, this, [this, &session] {
        if (session.drafts().draft("optimize").get<std::string>("criterion") != criterion_)
            refreshIfShown();
    });
}

void FoldsPage::showFlips(bool on)
{
    Display display = session().layers().display();
    if (std::exchange(display.flippedEdges, on) != on)
        session().layers().setDisplay(display);
}

void FoldsPage::refresh()
{
    const Step& draft = session().drafts().draft("optimize");
    criterion_ = draft.get<std::string>("criterion");
    showFlips(true);
    const auto measure = [criterion = draft.choice<Criterion>("criterion")](Workbench& workbench) {
        const auto figuresOf = [&](const Mesh& mesh) {
            Figures figures{measure_folding(mesh, criterion),
                            no_value,
                            {},
                            measure_inner_folding(mesh, criterion, workbench.progress())};
            Fit withheld;
            for (Index v = 0; const float error : signed_errors(mesh))
                if (mesh.retired(v++) && !std::isnan(error))
                    withheld.add(error, 1);
            figures.rmse = withheld.soundings > 0 ? withheld.rmse() : no_value;
            if (const Index e = figures.folding.worst_edge; e != no_index)
                figures.worstEdge = {mesh.position[mesh.from(e)], mesh.position[mesh.to(e)]};
            return figures;
        };
        Surface delaunay(workbench.document().mesh());
        undo_flips(delaunay, Region{}.bounds());
        return std::array{figuresOf(delaunay.mesh()), figuresOf(workbench.document().mesh())};
    };
    session().jobs().inquire("folds", measure, [this](std::array<Figures, 2> figures) {
        figures_ = std::move(figures);
        table_->setRowCount(9);
    });
}

void FoldsPage::leave()
{
    session().jobs().withdraw("folds");
    session().layers().annotate("fold", {});
    showFlips(false);
}

QVariant FoldsPage::cell(std::size_t row, int column, int role) const
{
    if (role != Qt::DisplayRole)
        return {};
    const QString criterion = toQt(criterion_).toUpper();
    if (column == 0)
        return std::array{tr("Flipped edges, orange in the chart"),
                          tr("Worst %1").arg(criterion),
                          tr("Mean %1").arg(criterion),
                          tr("Worst aspect ratio"),
                          tr("Median aspect ratio"),
                          tr("RMSE at soundings that are no vertices (m)"),
                          tr("Worst %1, away from the boundary").arg(criterion),
                          tr("Mean of longest edge to height there; 1 is equilateral"),
                          tr("Highest order there, counted up to %1").arg(withCommas(highest_order_counted))}[row];
    const auto& [folding, rmse, edge, inner] = figures_[column == 1 ? 0 : 1];
    return figure(std::array{double(folding.flipped), folding.worst, folding.mean, folding.worst_aspect,
                             folding.median_aspect, rmse, inner.worst, inner.mean_aspect, inner.order}[row],
                  row == 0 || row == 8 ? 0 : 3);
}

} // namespace leadline::ui
