#include "ui/model/session.h"

#include "core/chart/designated.h"
#include "core/products/product_land.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"

namespace leadline::ui {

Session::Session()
    : document_(std::make_unique<DocumentMirror>()), viewpoint_(std::make_unique<Viewpoint>()),
      layers_(std::make_unique<Layers>()), selection_(std::make_unique<SelectionModel>()),
      soundings_(std::make_unique<SoundingSelection>(*document_)),
      jobs_(std::make_unique<JobQueue>([this](Event& event) { document_->receive(event); })),
      drafts_(std::make_unique<StepDrafts>(*jobs_, *document_, *selection_))
{
    viewpoint_->keepNear([this] { return document_->copy().summary().extent; });
    connect(document_.get(), &DocumentMirror::opened, this, &Session::restore);
    connect(document_.get(), &DocumentMirror::surveyChanged, layers_.get(), &Layers::forgetSurvey);
    connect(document_.get(), &DocumentMirror::stateChanged, this, &Session::followState);
}

Session::~Session() = default;

ViewState Session::viewState() const
{
    const render::Extent& extent = viewpoint_->extent();
    return {drafts_->steeringPoints(), extent.centre, extent.metres_per_pixel, layers_->display().exaggeration};
}

void Session::restore(const ViewState& view)
{
    layers_->forgetSurvey();
    viewpoint_->setCursor(std::nullopt);
    drafts_->setSteeringPoints(view.steering_points);
    selection_->setRegion({});
    selection_->setProfileLine({});
    selection_->setSliceAxis({});
    Display display = layers_->display();
    display.exaggeration = view.exaggeration > 0 ? view.exaggeration : document_->copy().natural_exaggeration();
    layers_->setDisplay(display);
    if (view.metres_per_pixel > 0)
        viewpoint_->setExtent({view.centre, view.metres_per_pixel});
}

void Session::followState()
{
    const auto select = [](Workbench& workbench) {
        const Document& document = workbench.document();
        std::vector<PrintedSounding> printed;
        if (const auto scaled = document.scaled_for()) {
            const ChartGround ground(document, scaled->paper.land_above);
            printed = select_soundings(ground.mesh(), ground.levels(), draw_contours(ground.mesh(), ground.levels()),
                                       *scaled, workbench.progress())
                          .soundings;
        }
        add_designated(printed, document.mesh(), document.levels(), document.settings().units);
        return printed;
    };
    jobs_->inquire("soundings", select, std::bind_front(&DocumentMirror::setPrinted, document_.get()));
}

} // namespace leadline::ui
