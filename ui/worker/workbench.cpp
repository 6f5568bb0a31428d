#include "ui/worker/workbench.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/survey/soundings.h"

namespace leadline::ui {
namespace {

constexpr std::chrono::milliseconds frame_interval(33);

/// The stretches of `after` that leave the lines of `before`.
std::vector<Contour> new_stretches(const std::vector<Contour>& before, const std::vector<Contour>& after)
{
    std::vector<Point> known;
    for (const Contour& contour : before)
        known.insert(known.end(), contour.points.begin(), contour.points.end());
    std::sort(known.begin(), known.end());
    const auto is_new = [&](Point p) { return !std::binary_search(known.begin(), known.end(), p); };
    std::vector<Contour> stretches;
    for (const auto& [level, points] : after) {
        bool drawing = false;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const bool draw = is_new(points[i - 1]) || is_new(points[i]);
            if (draw && !drawing)
                stretches.push_back({level, {points[i - 1]}});
            if (draw)
                stretches.back().points.push_back(points[i]);
            drawing = draw;
        }
    }
    return stretches;
}

} // namespace

Document& Workbench::document()
{
    if (!document_)
        throw InputError("Open a survey first.");
    return *document_;
}

void Workbench::begin(std::stop_token stop)
{
    stop_ = std::move(stop);
    streaming_ = silent_ = false;
    next_report_ = next_frame_ = Clock::now() + frame_interval;
    if (stop_.stop_requested())
        throw Cancelled();
}

void Workbench::report(std::string_view stage, double fraction)
{
    if (stop_.stop_requested())
        throw Cancelled();
    if (wants_frame())
        post_frame(Clock::now() >= next_tracing_);
    if (!silent_ && Clock::now() >= next_report_) {
        next_report_ = Clock::now() + 3 * frame_interval;
        post_(Advanced{std::string(stage), fraction});
    }
}

bool Workbench::wants_frame() const
{
    return streaming_ && unshown_frames_ == 0 && Clock::now() >= next_frame_;
}

void Workbench::post_frame(bool with_contours)
{
    // On a large mesh frames and contours come less often, so that each takes at most a fifth of the step's time.
    const auto start = Clock::now();
    Frame frame{document().take_changes(), nullptr};
    const auto collected = Clock::now();
    if (!frame.delta.empty())
        contours_.reset();
    if (with_contours && !contours_) {
        contours_ = frame.contours =
            std::make_shared<const std::vector<Contour>>(draw_contours(document().mesh(), document().levels()));
        next_tracing_ = Clock::now() + 4 * (Clock::now() - collected);
    }
    if (frame.delta.empty() && !frame.contours)
        return;
    next_frame_ = Clock::now() + std::max<Clock::duration>(frame_interval, 8 * (collected - start));
    ++unshown_frames_;
    post_(std::move(frame));
}

void Workbench::settle()
{
    if (!document_)
        return;
    try {
        post_frame(true);
    } catch (const InputError&) { // more contour points than can be drawn; export says so
        post_frame(false);
    }
    Settled settled{{},
                    document_->history().position,
                    document_->modified(),
                    recipe_of(*document_),
                    measure_fit(document_->surface()),
                    summarise(document_->mesh())};
    for (const History::Entry& entry : document_->history().entries)
        settled.history.push_back(entry.step.description());
    post_(std::move(settled));
}

void Workbench::adopt(Document document, const ViewState& view, const std::filesystem::path& project)
{
    const Survey& survey = document.survey();
    const SurveySummary summary = summarise(survey);
    const std::size_t soundings =
        survey.boundary.polygons.empty() ? summary.soundings : soundings_within_boundary(survey).size();
    Document& adopted = document_.emplace(std::move(document));
    adopted.start_streaming();
    post_(Opened{adopted.shared_survey(), summary, adopted.mesh(), view, project, soundings});
    announce_levels();
}

void Workbench::announce_levels()
{
    contours_.reset();
    const std::vector<double>& levels = document().levels();
    post_(LevelsChosen{
        levels, std::make_shared<const std::vector<Contour>>(draw_contours(document().original_mesh(), levels))});
}

std::string Workbench::open(const Recipe& recipe)
{
    Document opened = Document::open(recipe.inputs, *this);
    require_water_level(opened.survey());
    opened.set_levels(recipe.levels);
    opened.mark_saved();
    adopt(std::move(opened), {}, {});
    follow(recipe);
    return "Opened " + counted(recipe.inputs.files.size(), "file");
}

std::string Workbench::open_project(const std::filesystem::path& path)
{
    Project project = load_project(path, *this);
    adopt(std::move(project.document), project.view, path);
    return "Opened " + path.filename().string();
}

std::string Workbench::follow(const Recipe& recipe)
{
    if (recipe.levels != document().level_choice())
        set_levels(recipe.levels);
    for (const Step& step : recipe.steps)
        run(step);
    return "Ran " + counted(recipe.steps.size(), "step");
}

std::string Workbench::run(const Step& step)
{
    streaming_ = true;
    const bool changed = document().run(step, *this);
    streaming_ = false;
    return step.description() + (changed ? "" : ". That changed nothing.");
}

std::string Workbench::preview(const Step& step)
{
    silent_ = true;
    Previewed previewed;
    try {
        const Contours before = contours_ ? contours_ : std::make_shared<const std::vector<Contour>>();
        document().try_out(step, *this, [&] {
            const std::vector<Contour> after = draw_contours(document().mesh(), document().levels());
            previewed = {new_stretches(*before, after), before->size(), after.size(), {}};
        });
    } catch (const InputError& error) {
        previewed.failure = error.what();
    }
    post_(std::move(previewed));
    return {};
}

std::string Workbench::go_to(std::size_t position)
{
    document().go_to(position);
    return {};
}

std::string Workbench::undo()
{
    const History& history = document().history();
    if (history.position == 0)
        return {};
    go_to(history.position - 1);
    return "Undid " + history.entries[history.position].step.description();
}

std::string Workbench::redo()
{
    const History& history = document().history();
    if (history.position == history.entries.size())
        return {};
    go_to(history.position + 1);
    return "Redid " + history.entries[history.position - 1].step.description();
}

std::string Workbench::set_levels(const LevelChoice& choice)
{
    const LevelChoice previous = document().level_choice();
    document().set_levels(choice);
    try {
        announce_levels();
    } catch (...) {
        document().set_levels(previous);
        throw;
    }
    return counted(document().levels().size(), "level");
}

std::string Workbench::save_project(const std::filesystem::path& path, const ViewState& view)
{
    leadline::save_project(path, document(), view, *this);
    document().mark_saved();
    post_(Saved{path});
    return "Saved " + path.filename().string();
}

std::string Workbench::export_chart(const std::filesystem::path& path, const ExportOptions& options)
{
    const ExportResult result = leadline::export_chart(document(), path, options, *this);
    post_(Exported{path, result});
    return (result.written ? "Exported " : "Did not export ") + path.filename().string() + ". " +
           result.report.verdict();
}

std::string Workbench::export_tin(const std::filesystem::path& path)
{
    post_(Advanced{"Writing", 0});
    leadline::export_tin(document(), path);
    return "Exported " + path.filename().string();
}

} // namespace leadline::ui
