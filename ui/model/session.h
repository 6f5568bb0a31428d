#pragma once

#include "core/chart/colours.h"
#include "leadline/errors.h"
#include "render/mesh_copy.h"
#include "render/pyramids.h"
#include "render/viewport.h"
#include "ui/model/display.h"
#include "ui/worker/worker.h"

#include <QObject>

#include <set>

namespace leadline::ui {

/// Another survey of the same place, to measure against. The threads share it, and it never changes.
struct SecondSurvey {
    std::vector<std::filesystem::path> files;
    Survey survey;
    Mesh mesh;
};

/// All that the editor's thread knows: its copy of the document, built from the worker's events, and the extent,
/// cursor and selection that the views share. Widgets talk to each other only through it.
class Session : public QObject {
    Q_OBJECT

public:
    Session();

    void submit(Worker::Job job);
    void run(const Step& step);
    void cancel() { worker_.cancel(); }
    bool busy() const { return lastEnded_ != lastSubmitted_; }
    /// Keeps the window alive until every job has ended.
    void waitUntilIdle();

    /// Has the worker call `work(workbench)` when it is free, and passes the result to `show`, or an UsageError's
    /// message to `fail`. A job interrupts it, and it starts again afterwards. It takes the place of any on the same
    /// topic.
    template <class Work, class Show>
    void inquire(const std::string& topic, Work work, Show show, const std::function<void(const QString&)>& fail = {});
    void withdraw(const std::string& topic) { inquiries_.erase(topic); }
    bool inquiring() const { return !inquiries_.empty(); }

    bool isOpen() const { return survey_ != nullptr; }
    const Survey& survey() const { return *survey_; }
    const render::MeshCopy& copy() const { return copy_; }
    const Mesh& mesh() const { return copy_.mesh(); }
    /// Of the survey and the themes.
    render::Pyramids& pyramids() const { return pyramids_; }
    const Contours& contours() const { return contours_; }
    const Contours& originalContours() const { return originalContours_; }
    const std::vector<double>& levels() const { return levels_; }
    const Settled& state() const { return state_; }
    /// Whether the surface has changed since its safety was last checked.
    bool unchecked() const { return unchecked_; }
    const SurveySummary& surveySummary() const { return surveySummary_; }
    /// Within the boundary, repeats included.
    std::size_t soundingCount() const { return soundingCount_; }
    const std::filesystem::path& projectPath() const { return projectPath_; }
    const ColourScale& depthScale() const { return depthScale_; }
    std::optional<double> depthAt(Point p) const;

    const render::Extent& extent() const { return extent_; }
    void setExtent(render::Extent extent);
    const std::optional<Point>& cursor() const { return cursor_; }
    void setCursor(std::optional<Point> cursor);
    const Region& selection() const { return selection_; }
    void setSelection(Region selection);
    const Display& display() const { return display_; }
    void setDisplay(const Display& display);
    ViewState viewState() const;
    /// Whether there is anything to save.
    bool modified() const { return state_.modified || keptNeedles_ != savedKeptNeedles_; }
    /// Brings a place to the middle of the views, at that scale or closer.
    void lookAt(Point p, double metresPerPixel) { setExtent({p, std::min(extent_.metres_per_pixel, metresPerPixel)}); }

    /// The paper that the surface was generalised for, or else the one in that step's form.
    Paper paper() const;
    /// The soundings that the chart would print.
    const std::vector<PrintedSounding>& printed() const { return printed_; }

    /// Null until one is opened.
    const std::shared_ptr<const SecondSurvey>& second() const { return second_; }
    void openSecond(const std::vector<std::filesystem::path>& files);
    const Line& profileLine() const { return profileLine_; }
    void setProfileLine(Line line);

    const std::map<std::string, Theme>& themes() const { return themes_; }
    void setTheme(const std::string& name, Theme theme);
    void dropTheme(const std::string& name);
    const std::map<std::string, Annotation>& annotations() const { return annotations_; }
    void annotate(const std::string& name, Annotation annotation);
    /// The needles that the user has looked at and found to be real.
    const std::set<Point>& keptNeedles() const { return keptNeedles_; }
    void setKeptNeedles(std::set<Point> positions);

    /// The settings in each step's form; the steering points are among those of reshape.
    const Step& draft(const std::string& stepName) const { return drafts_.at(stepName); }
    void setDraftValue(const std::string& stepName, const std::string& parameter, const Value& value);
    /// Runs a draft on the selection. Steering points are used up by that.
    void runDraft(const std::string& stepName);
    const std::vector<Point>& steeringPoints() const { return draft("reshape").get<std::vector<Point>>("points"); }
    void setSteeringPoints(const std::vector<Point>& points) { setDraftValue("reshape", "points", points); }
    /// What reshaping would do; empty until the worker has answered.
    const std::optional<Previewed>& preview() const { return preview_; }
    /// Or why it cannot be done.
    const QString& previewFailure() const { return previewFailure_; }

Q_SIGNALS:
    /// `keepsView` if a project has brought its own extent.
    void opened(bool keepsView);
    void surveyRead(const leadline::ui::SurveyRead& survey);
    void surfaceChanged();
    void stateChanged();
    void busyChanged();
    /// Something for the status bar.
    void remarked(const QString& text);
    /// The second survey, the selection or the profile's line.
    void subjectChanged();
    /// Asks for a page under the views.
    void pageWanted(const QString& name);
    /// Asks for a step's form, and its tool.
    void stepWanted(const std::string& name);
    void advanced(const QString& stage, double fraction);
    void plotted(const std::vector<leadline::ErrorPoint>& curve);
    void exported(const leadline::ui::Exported& exported);
    void ended(const leadline::ui::Ended& ended);
    void extentChanged();
    void cursorChanged();
    void displayChanged();
    /// The selection, a draft or the preview.
    void marksChanged();

private:
    void receive(SurveyRead& event) { Q_EMIT surveyRead(event); }
    void receive(Opened& event);
    void receive(Frame& event);
    void receive(LevelsChosen& event);
    void receive(Advanced& event);
    void receive(Settled& event);
    void receive(Plotted& event) { Q_EMIT plotted(event.curve); }
    static void receive(Answered& event) { event.deliver(); }
    void receive(Exported& event);
    void receive(Saved& event);
    void receive(Ended& event);
    Step onSelection(const std::string& stepName) const;
    void requestPreview();

    std::shared_ptr<const Survey> survey_;
    render::MeshCopy copy_;
    mutable render::Pyramids pyramids_;
    Contours contours_;
    Contours originalContours_;
    std::vector<double> levels_;
    Settled state_;
    bool unchecked_ = false;
    SurveySummary surveySummary_;
    std::size_t soundingCount_ = 0;
    std::filesystem::path projectPath_;
    ColourScale depthScale_;
    mutable Index locateHint_ = 0;

    render::Extent extent_;
    std::optional<Point> cursor_;
    Region selection_;
    Display display_;
    std::map<std::string, Step> drafts_;
    std::optional<Previewed> preview_;
    QString previewFailure_;
    std::shared_ptr<const SecondSurvey> second_;
    Line profileLine_;
    std::vector<PrintedSounding> printed_;
    std::map<std::string, Theme> themes_;
    std::map<std::string, Annotation> annotations_;
    std::set<Point> keptNeedles_;
    std::set<Point> savedKeptNeedles_;

    struct Inquiry {
        std::uint64_t number;
        Worker::Job job;
    };
    std::map<std::string, Inquiry> inquiries_; ///< not yet answered
    std::uint64_t lastInquiry_ = 0;

    std::uint64_t lastSubmitted_ = 0;
    std::uint64_t lastEnded_ = 0;
    Worker worker_; ///< last, so that it stops first
};

template <class Work, class Show>
void Session::inquire(const std::string& topic, Work work, Show show, const std::function<void(const QString&)>& fail)
{
    const std::uint64_t number = ++lastInquiry_;
    const auto job = [=, this](Workbench& workbench) {
        std::function<void()> deliver;
        try {
            deliver = [show, result = std::make_shared<decltype(work(workbench))>(work(workbench))] {
                show(std::move(*result));
            };
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& error) {
            deliver = [fail, message = QString(error.what())] {
                if (fail)
                    fail(message);
            };
        }
        workbench.answer([=, this] {
            // An answer that arrives after a job was submitted is about a surface that is going.
            if (const auto asked = inquiries_.find(topic);
                asked != inquiries_.end() && asked->second.number == number && !busy()) {
                inquiries_.erase(asked);
                deliver();
            }
        });
        return std::string();
    };
    inquiries_[topic] = {number, job};
    if (!busy())
        worker_.inquire(topic, job);
}

} // namespace leadline::ui
