#include "ui/model/session.h"

#include "core/base/text.h"
#include "core/io/read_survey.h"
#include "core/pipeline/steps/generalise_step.h"
#include "core/tin/build_surface.h"
#include "core/tin/locate.h"

#include <QEventLoop>
#include <QTimer>
#include <fmt/format.h>

namespace leadline::ui {

Session::Session()
    : worker_([this](Event event) {
          auto delivery = [this, event = std::move(event)]() mutable {
              std::visit([this](auto& particular) { receive(particular); }, event);
          };
          QMetaObject::invokeMethod(this, std::move(delivery), Qt::QueuedConnection);
      })
{
    for (const StepType& type : step_types())
        drafts_[type.name] = {type.name};
}

void Session::submit(Worker::Job job)
{
    lastSubmitted_ = worker_.submit(std::move(job));
    Q_EMIT busyChanged();
}

void Session::run(const Step& step)
{
    submit([step](Workbench& workbench) { return workbench.run(step); });
}

void Session::waitUntilIdle()
{
    QEventLoop loop;
    connect(this, &Session::busyChanged, &loop, &QEventLoop::quit);
    while (busy())
        loop.exec();
}

std::optional<double> Session::depthAt(Point p) const
{
    return isOpen() ? depth_at(mesh(), p, locateHint_) : std::nullopt;
}

void Session::setExtent(render::Extent extent)
{
    // The survey can neither be lost off the screen nor shrink to nothing.
    const Box& box = copy_.summary().extent;
    if (!box.empty()) {
        extent.metres_per_pixel = std::clamp(extent.metres_per_pixel, box.diagonal() * 1e-7, box.diagonal() / 50);
        const Box roaming = box.grown(150 * extent.metres_per_pixel);
        extent.centre = {std::clamp(extent.centre.x, roaming.min.x, roaming.max.x),
                         std::clamp(extent.centre.y, roaming.min.y, roaming.max.y)};
    }
    extent_ = extent;
    Q_EMIT extentChanged();
}

void Session::setCursor(std::optional<Point> cursor)
{
    cursor_ = cursor;
    Q_EMIT cursorChanged();
}

void Session::setSelection(Region selection)
{
    selection_ = std::move(selection);
    Q_EMIT subjectChanged();
    requestPreview();
}

void Session::setDisplay(const Display& display)
{
    display_ = display;
    Q_EMIT displayChanged();
}

ViewState Session::viewState() const
{
    return {steeringPoints(),
            extent_.centre,
            extent_.metres_per_pixel,
            display_.exaggeration,
            {keptNeedles_.begin(), keptNeedles_.end()}};
}

Paper Session::paper() const
{
    return state_.scaled.value_or(selection_options(draft("generalise"), surveySummary_.extent)).paper;
}

void Session::openSecond(const std::vector<std::filesystem::path>& files)
{
    submit([this, files](Workbench& workbench) {
        const Document& document = workbench.document();
        Survey survey =
            read_second_survey({files, document.inputs().options}, document.survey().crs, workbench.progress());
        Mesh mesh = build_surface(survey, workbench.progress()).mesh();
        const std::string note =
            fmt::format("{}: {}", survey.sources[0].name, fmt::join(survey.sources[0].assumptions, "; "));
        workbench.answer([this, second = std::make_shared<const SecondSurvey>(
                                    SecondSurvey{files, std::move(survey), std::move(mesh)})] {
            second_ = second;
            Q_EMIT subjectChanged();
        });
        return valid_utf8(note);
    });
}

void Session::setProfileLine(Line line)
{
    profileLine_ = std::move(line);
    Q_EMIT subjectChanged();
    Q_EMIT pageWanted("profile");
}

void Session::setTheme(const std::string& name, Theme theme)
{
    themes_[name] = std::move(theme);
    pyramids_.clear();
    Q_EMIT displayChanged();
}

void Session::dropTheme(const std::string& name)
{
    if (display_.colouring == name)
        display_.colouring = Display{}.colouring;
    pyramids_.clear();
    if (themes_.erase(name) > 0)
        Q_EMIT displayChanged();
}

void Session::annotate(const std::string& name, Annotation annotation)
{
    annotations_[name] = std::move(annotation);
    Q_EMIT marksChanged();
}

void Session::setKeptNeedles(std::set<Point> positions)
{
    keptNeedles_ = std::move(positions);
    Q_EMIT marksChanged();
}

void Session::setDraftValue(const std::string& stepName, const std::string& parameter, const Value& value)
{
    drafts_.at(stepName).values[parameter] = value;
    requestPreview();
}

Step Session::onSelection(const std::string& stepName) const
{
    Step step = draft(stepName);
    step.region = selection_;
    return step;
}

void Session::runDraft(const std::string& stepName)
{
    run(onSelection(stepName));
    if (stepName == "reshape")
        setSteeringPoints({});
    if (stepName == "hole" || stepName == "clip")
        setSelection({});
}

void Session::requestPreview()
{
    const auto show = [this](std::optional<Previewed> preview, const QString& failure = {}) {
        preview_ = std::move(preview);
        previewFailure_ = failure;
        Q_EMIT marksChanged();
    };
    if (steeringPoints().size() < 2) {
        withdraw("preview");
        show(std::nullopt);
        return;
    }
    inquire(
        "preview", [step = onSelection("reshape")](Workbench& workbench) { return workbench.preview(step); }, show,
        [show](const QString& failure) { show(std::nullopt, failure); });
    Q_EMIT marksChanged();
}

void Session::receive(Opened& event)
{
    survey_ = std::move(event.survey);
    copy_.reset(std::move(event.mesh), std::move(event.chunks));
    copy_.set_relief(std::move(event.relief));
    inquiries_.clear();
    themes_.clear();
    pyramids_.clear();
    printed_.clear();
    second_.reset();
    profileLine_.clear();
    annotations_.clear();
    savedKeptNeedles_ = keptNeedles_ = {event.view.kept_needles.begin(), event.view.kept_needles.end()};
    display_.colouring = Display{}.colouring;
    display_.maskBelow = 0;
    surveySummary_ = event.summary;
    soundingCount_ = event.soundings;
    projectPath_ = event.project;
    depthScale_ = depth_scale(copy_.usual_depths());
    contours_ = originalContours_ = nullptr;
    levels_.clear();
    state_ = {};
    unchecked_ = true;
    selection_ = {};
    cursor_.reset();
    display_.exaggeration = event.view.exaggeration > 0 ? event.view.exaggeration : copy_.natural_exaggeration();
    setSteeringPoints(event.view.steering_points);
    if (event.view.metres_per_pixel > 0)
        setExtent({event.view.centre, event.view.metres_per_pixel});
    Q_EMIT opened(event.view.metres_per_pixel > 0);
    Q_EMIT displayChanged();
    Q_EMIT surfaceChanged();
}

void Session::receive(Frame& event)
{
    copy_.apply(event.delta, std::move(event.chunks));
    unchecked_ = unchecked_ || !event.delta.empty();
    if (event.contours) {
        contours_ = std::move(event.contours);
        copy_.set_relief(std::move(event.relief));
    }
    Q_EMIT surfaceChanged();
    // Answering from the back of the event queue lets input and painting go first.
    QTimer::singleShot(1, this, [this] { worker_.frame_shown(); });
}

void Session::receive(LevelsChosen& event)
{
    levels_ = std::move(event.levels);
    originalContours_ = std::move(event.original);
    Q_EMIT surfaceChanged();
}

void Session::receive(Advanced& event)
{
    Q_EMIT advanced(QString::fromStdString(event.stage), event.fraction);
}

void Session::receive(Settled& event)
{
    state_ = std::move(event);
    unchecked_ = false;
    if (state_.scaled) {
        const auto select = [](Workbench& workbench) {
            const Document& document = workbench.document();
            return select_soundings(document.mesh(), document.levels(),
                                    draw_contours(document.mesh(), document.levels()), document.scaled_for().value(),
                                    workbench.progress())
                .soundings;
        };
        inquire("soundings", select, [this](std::vector<PrintedSounding> printed) {
            printed_ = std::move(printed);
            Q_EMIT displayChanged();
        });
    } else {
        withdraw("soundings");
        printed_.clear();
    }
    Q_EMIT stateChanged();
}

void Session::receive(Exported& event)
{
    Q_EMIT exported(event);
}

void Session::receive(Saved& event)
{
    projectPath_ = event.project;
    savedKeptNeedles_ = {event.view.kept_needles.begin(), event.view.kept_needles.end()};
}

void Session::receive(Ended& event)
{
    requestPreview();
    lastEnded_ = event.job;
    if (!busy())
        for (const auto& [topic, inquiry] : inquiries_)
            worker_.inquire(topic, inquiry.job);
    Q_EMIT busyChanged();
    Q_EMIT ended(event);
}

} // namespace leadline::ui
