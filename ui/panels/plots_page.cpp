#include "ui/panels/plots_page.h"

#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/viewpoint.h"
#include "ui/panels/plot.h"
#include "ui/views/marks.h"
#include "ui/words.h"

#include <QGridLayout>
#include <QLabel>
#include <QTimer>

namespace leadline::ui {

PlotsPage::PlotsPage(Session& session)
    : Page(session, tr("Plots"), tr("Error against vertex count, and the triangles' shapes")),
      errors_(new Plot({tr("Vertices"), true}, {tr("Error (m)"), true})),
      shapes_(new Plot({.title = tr("Smallest angle (°)"), .range = {0, 60}}, {tr("Longest edge / diagonal"), true})),
      caption_(new QLabel)
{
    errors_->setObjectName("errorPlot");
    shapes_->setObjectName("shapePlot");
    shapes_->setCursor(Qt::PointingHandCursor);
    caption_->setObjectName("shapeCaption");
    caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(4, 4, 4, 2);
    grid->addWidget(new QLabel(tr("Errors while simplifying")), 0, 0);
    grid->addWidget(caption_, 0, 1);
    grid->addWidget(errors_, 1, 0);
    grid->addWidget(shapes_, 1, 1);
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);

    auto* redraw = new QTimer(this);
    redraw->setSingleShot(true);
    connect(redraw, &QTimer::timeout, this, &PlotsPage::plotErrors);
    connect(&session.jobs(), &JobQueue::plotted, this, [this, redraw](const std::vector<ErrorPoint>& curve) {
        curve_ = curve;
        if (isVisible() && !redraw->isActive())
            redraw->start(80);
    });
    connect(&session.document(), &DocumentMirror::surveyChanged, this, [this] { curve_.clear(); });
    connect(shapes_, &Plot::picked, this, [this](Point /*value*/, QPointF pixel) { pickTriangle(pixel); });
}

void PlotsPage::refresh()
{
    plotErrors();
    leave();
    quality_ = {};
    session().jobs().inquire(
        "quality", [](Workbench& workbench) { return measure_quality(workbench.document().mesh()); },
        [this](Quality quality) {
            quality_ = std::move(quality);
            plotShapes(nullptr);
        });
}

void PlotsPage::plotErrors()
{
    Plot::Series worst{tr("Max"), Plot::Style::line, plotOrange, {}};
    Plot::Series mean{tr("RMSE"), Plot::Style::line, plotBlue, {}};
    for (const auto& [vertices, rmse, maxError] : curve_) {
        // Thinning starts from no error at all, which a logarithmic axis cannot reach.
        if (rmse < curve_.back().rmse / 1000)
            continue;
        worst.points.push_back({double(vertices), maxError});
        mean.points.push_back({double(vertices), rmse});
    }
    errors_->plot({worst, mean});
}

void PlotsPage::plotShapes(const TriangleShape* chosen)
{
    std::vector<Plot::Series> series{{{}, Plot::Style::dots, plotBlue, {}, 3},
                                     {{}, Plot::Style::dots, dangerColour, {}, 5},
                                     {{}, Plot::Style::dots, markColour, {}, 9}};
    for (const TriangleShape& shape : quality_.shapes)
        series[&shape == chosen        ? 2
               : shape.long_and_thin() ? 1
                                       : 0]
            .points.push_back({shape.smallest_angle, shape.longest_edge});
    shapes_->plot(series);
    caption_->setText(
        chosen != nullptr
            ? tr("Chosen: smallest angle %1°").arg(chosen->smallest_angle, 0, 'f', 1)
            : tr("Triangles: %1 long and thin. Click one to see it.").arg(withCommas(quality_.long_and_thin)));
}

void PlotsPage::pickTriangle(QPointF pixel)
{
    if (quality_.shapes.empty() || session().document().unchecked())
        return;
    const TriangleShape& shape = *std::ranges::min_element(quality_.shapes, {}, [&](const TriangleShape& s) {
        return QLineF(shapes_->pixelOf({s.smallest_angle, s.longest_edge}), pixel).length();
    });
    const auto corners = session().document().mesh().corners(shape.triangle);
    session().layers().annotate("triangle", {markColour, {}, {{corners[0], corners[1], corners[2], corners[0]}}});
    session().viewpoint().setExtent({bounds(corners).centre(), bounds(corners).diagonal() / 160});
    plotShapes(&shape);
}

} // namespace leadline::ui
