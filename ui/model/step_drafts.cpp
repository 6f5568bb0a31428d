#include "ui/model/step_drafts.h"

#include "core/pipeline/steps/generalise_step.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/selection_model.h"

namespace leadline::ui {

StepDrafts::StepDrafts(JobQueue& jobs, const DocumentMirror& document, SelectionModel& selection)
    : jobs_(jobs), document_(document), selection_(selection)
{
    for (const StepType& type : step_types())
        drafts_[type.name] = {type.name};
    connect(&selection, &SelectionModel::changed, this, &StepDrafts::requestPreview);
    connect(&document, &DocumentMirror::stateChanged, this, &StepDrafts::requestPreview);
}

Paper StepDrafts::paper() const
{
    if (const auto& scaled = document_.state().scaled)
        return scaled->paper;
    Step generalise = draft("generalise");
    if (generalise.get<double>("scale") == 0)
        generalise.values["scale"] = document_.state().settings.scale;
    return selection_options(generalise, document_.surveySummary().extent).paper;
}

void StepDrafts::setDraftValue(const std::string& stepName, const std::string& parameter, const Value& value)
{
    drafts_.at(stepName).values[parameter] = value;
    requestPreview();
}

Step StepDrafts::onSelection(const std::string& stepName) const
{
    Step step = draft(stepName);
    step.region = selection_.region();
    return step;
}

void StepDrafts::runDraft(const std::string& stepName)
{
    jobs_.run(onSelection(stepName));
    if (stepName == "reshape")
        setSteeringPoints({});
    if (stepName == "hole" || stepName == "clip")
        selection_.setRegion({});
}

void StepDrafts::requestPreview()
{
    const auto show = [this](std::optional<Previewed> preview, const QString& failure = {}) {
        preview_ = std::move(preview);
        previewFailure_ = failure;
        Q_EMIT changed();
    };
    if (steeringPoints().size() < 2) {
        jobs_.withdraw("preview");
        show(std::nullopt);
        return;
    }
    jobs_.inquire(
        "preview", [step = onSelection("reshape")](Workbench& workbench) { return workbench.preview(step); }, show,
        [show](const QString& failure) { show(std::nullopt, failure); });
    Q_EMIT changed();
}

} // namespace leadline::ui
