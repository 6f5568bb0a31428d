#include "ui/worker/workbench.h"

#include "core/base/text.h"
#include "core/survey/soundings.h"
#include "core/tiles/tiled_chart.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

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
        throw UsageError("Open a survey first.");
    return *document_;
}

void Workbench::begin(std::stop_token stop, bool silent)
{
    stop_ = std::move(stop);
    streaming_ = false;
    silent_ = silent;
    frame_wanted_at_.reset();
    views_rested_at_ = traced_at_ = Clock::now();
    next_report_ = next_frame_ = Clock::now() + frame_interval;
    if (stop_.stop_requested())
        throw Cancelled();
}

void Workbench::report(std::string_view stage, double fraction)
{
    if (stop_.stop_requested())
        throw Cancelled();
    if (wants_frame())
        post_frame(false);
    if (!silent_ && Clock::now() >= next_report_) {
        next_report_ = Clock::now() + 3 * frame_interval;
        post_(Advanced{std::string(stage), fraction});
    }
}

void Workbench::report_errors(const ErrorPoint& point)
{
    curve_.push_back(point);
    post_(Plotted{curve_});
}

bool Workbench::wants_frame() const
{
    if (!frame_wanted_at_ && streaming_ && unshown_frames_ == 0 &&
        Clock::now() >= std::max(next_frame_, views_rested_at_.load()))
        frame_wanted_at_ = Clock::now();
    return frame_wanted_at_.has_value();
}

void Workbench::frame_shown()
{
    // Without a graphics card, drawing takes the cores from the step, so it gets only a seventh of the time.
    const auto now = Clock::now();
    views_rested_at_ = now + std::min<Clock::duration>(6 * (now - posted_at_.load()), 25 * frame_interval);
    --unshown_frames_;
}

void Workbench::post_frame(bool with_contours)
{
    // On a large mesh frames and contours come less often, so that each takes at most a tenth of the step's time.
    const auto start = std::exchange(frame_wanted_at_, {}).value_or(Clock::now());
    Frame frame{document().take_changes(), {}, {}, {}};
    live_->note(frame.delta);
    frame.chunks = live_->chunks();
    const auto collected = Clock::now();
    traced_ = traced_ && frame.delta.empty();
    const double stale = live_->untraced_share();
    // The views must never be left with a large mesh and no relief to draw it from.
    with_contours = with_contours || collected - traced_at_ >= 9 * stale * whole_tracing_ ||
                    (document().mesh().triangle_count() > LiveSurface::most_drawn_triangles && !has_relief_);
    if (with_contours && !traced_) {
        try {
            frame.contours = std::make_shared<const LiveContours>(live_->contours());
        } catch (const Error&) { // more than can be drawn
            frame.contours = std::make_shared<const LiveContours>();
        }
        frame.relief = live_->relief();
        traced_ = true;
        has_relief_ = frame.relief != nullptr;
        traced_at_ = Clock::now();
        if (stale > 0.5)
            whole_tracing_ = (traced_at_ - collected) / stale;
    }
    next_frame_ = Clock::now() + std::max<Clock::duration>(frame_interval, 9 * (collected - start));
    if (frame.delta.empty() && !frame.contours)
        return;
    ++unshown_frames_;
    posted_at_ = Clock::now();
    post_(std::move(frame));
}

void Workbench::settle()
{
    if (!document_)
        return;
    update_journal();
    post_frame(true);
    Settled settled{{},
                    document_->history().position,
                    document_->modified() || shifted_,
                    recipe_of(*document_),
                    live_->fit(),
                    live_->summary(),
                    document_->scaled_for()};
    for (const History::Entry& entry : document_->history().entries)
        settled.history.push_back(entry.step.description());
    post_(std::move(settled));
}

std::string Workbench::update_journal()
{
    try {
        if (journal_ && (document().modified() || shifted_))
            journal_->note(document(), claim_ ? claim_->path() : "");
        else if (journal_)
            journal_->clear();
        return {};
    } catch (const Error& error) {
        return fmt::format(". It would not survive a crash, so save the project: {}", error.what());
    }
}

void Workbench::adopt(Document document, const ViewState& view, const std::filesystem::path& project)
{
    const Survey& survey = document.survey();
    const SurveySummary summary = summarise(survey);
    const std::size_t soundings =
        survey.boundary.polygons.empty() ? summary.soundings : soundings_within_boundary(survey).size();
    Document& adopted = document_.emplace(std::move(document));
    shifted_ = false;
    if (project.empty())
        claim_.reset();
    adopted.start_streaming();
    live_.emplace(adopted.mesh());
    const auto start = Clock::now();
    post_(Opened{adopted.shared_survey(), summary, adopted.mesh(), live_->chunks(), live_->relief(), view, project,
                 soundings});
    announce_levels();
    whole_tracing_ = Clock::now() - start;
    post_frame(true);
}

void Workbench::announce_levels()
{
    const std::vector<double>& levels = document().levels();
    live_->set_levels(levels);
    traced_ = false;
    if (document().history().position == 0) {
        post_(LevelsChosen{levels, std::make_shared<const LiveContours>(live_->contours())});
        return;
    }
    const Mesh original = document().original_mesh();
    LiveSurface traced(original);
    traced.set_levels(levels);
    post_(LevelsChosen{levels, std::make_shared<const LiveContours>(traced.contours())});
}

std::string Workbench::open(const Recipe& recipe)
{
    const auto survey = std::make_shared<const Survey>(read_survey(recipe.inputs, *this));
    require_water_level(*survey);
    if (const SurveySummary summary = summarise(*survey);
        summary.soundings > LiveSurface::most_drawn_triangles / 2 && summary.extent.diagonal() > 0) {
        const auto relief = std::make_shared<Relief>(
            summary.extent, summary.extent.diagonal() / std::min(1500.0, std::sqrt(double(summary.soundings)) / 1.5));
        relief->add(*survey);
        post_(SurveyRead{relief, summary});
    }
    Document opened(recipe.inputs, survey, build_surface(*survey, *this));
    opened.set_levels(recipe.levels);
    opened.mark_saved();
    adopt(std::move(opened), {}, {});
    follow(recipe);
    return "Opened " + counted(recipe.inputs.files.size(), "file");
}

std::string Workbench::open_project(const std::filesystem::path& path)
{
    // The claim comes first, so that it knows of any change to the file after it has been read.
    auto claim = claim_ && claim_->is_for(path) ? nullptr : std::make_unique<ProjectClaim>(path);
    Project project = load_project(path, *this);
    if (claim)
        claim_ = std::move(claim);
    else
        claim_->renew();
    adopt(std::move(project.document), project.view, path);
    return "Opened " + path.filename().string() +
           (claim_->held() ? "" : ". Another editor has it open, so save changes under another name.");
}

std::string Workbench::recover(const std::filesystem::path& journal)
{
    const UnsavedWork work = StepJournal::read(journal);
    if (std::error_code absent; !work.project.empty() && std::filesystem::exists(work.project, absent))
        open_project(work.project);
    else
        open({work.recipe.inputs, work.recipe.levels, {}, {}, {}});
    const bool same_files = std::ranges::equal(document().survey().sources, work.file_times, {}, &Source::file_time);
    catch_up(document(), work, *this);
    announce_levels();
    if (update_journal().empty())
        StepJournal::discard(journal);
    return "Recovered " + counted(work.position, "step") +
           (same_files ? "" : ". The survey's files have changed since, so look the result over.");
}

std::string Workbench::follow(const Recipe& recipe)
{
    if (recipe.levels != document().level_choice())
        set_levels(recipe.levels);
    for (const Step& step : recipe.steps)
        run(step);
    return "Ran " + counted(recipe.steps.size(), "step");
}

std::string Workbench::shift_surveys(const std::vector<double>& metres)
{
    Recipe recipe = recipe_of(document());
    auto survey = std::make_shared<Survey>(document().survey());
    std::vector<double> offsets = offsets_of(recipe.inputs);
    for (std::size_t s = 0; s < offsets.size(); ++s) {
        shift_depths(survey->sources.at(s), metres.at(s));
        offsets[s] += metres[s];
    }
    recipe.inputs.options.offsets = fmt::format("{:g}", fmt::join(offsets, ","));
    // The old document stays until all its steps have been repeated.
    Document shifted(recipe.inputs, survey, build_surface(*survey, *this));
    follow_recipe(shifted, recipe, *this);
    adopt(std::move(shifted), {}, {});
    shifted_ = true;
    return "The offsets are now " + recipe.inputs.options.offsets + " m";
}

std::string Workbench::chart_in_tiles(const Recipe& recipe, const TileOptions& options)
{
    require_chart_format(recipe.output);
    require_tileable(recipe, {&recipe.output, 1});
    Ranks alone;
    TiledSurvey survey(recipe, "contour", options, alone, *this);
    ExportResult result;
    leadline::chart_in_tiles(survey, recipe, [&](Document& joined, const auto& judge) {
        result = leadline::export_chart(joined, recipe.output, {.crs = {}, .judge = judge}, *this);
    });
    survey.job().remove();
    if (!result.written)
        throw UsageError(result.report.verdict() + ". The chart was not written.");
    return fmt::format("Exported {} from {}. {}", recipe.output.filename().string(),
                       counted(survey.tiles().size(), "tile"), result.report.verdict());
}

std::string Workbench::run(const Step& step)
{
    streaming_ = true;
    curve_.clear();
    const bool changed = document().run(step, *this);
    streaming_ = false;
    return changed ? document().history().entries.back().step.description() + update_journal()
                   : step.description() + ". That changed nothing.";
}

Previewed Workbench::preview(const Step& step)
{
    const Mesh& mesh = document().mesh();
    const std::vector<double>& levels = document().levels();
    const auto stretches_in = [&](std::span<const Index> triangles) {
        std::vector<Contour> stretches;
        for (Index done = 0; const Index t : triangles) {
            if (t < done)
                continue;
            const Index first = t - t % Chunk::size;
            done = std::min(first + Chunk::size, mesh.triangle_count());
            std::ranges::move(trace_chunk(mesh, measure_chunk(mesh, first, done), levels).stretches,
                              std::back_inserter(stretches));
        }
        return stretches;
    };
    Delta change;
    std::vector<Contour> after;
    Previewed previewed;
    document().try_out(step, *this, [&](const Delta& delta) {
        change = delta;
        const std::vector<Index> triangles = changed_triangles(delta, mesh);
        after = stretches_in(triangles);
        previewed.contours_after = count_contours_through(mesh, triangles, levels);
    });
    std::vector<Index> triangles = changed_triangles(change, mesh);
    previewed.contours_before = count_contours_through(mesh, triangles, levels);
    triangles.push_back(mesh.triangle_count() - 1); // new triangles join the last chunk
    previewed.new_stretches = new_stretches(stretches_in(triangles), after);
    return previewed;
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
        live_->set_levels(document().levels());
        throw;
    }
    return counted(document().levels().size(), "level");
}

std::string Workbench::save_project(const std::filesystem::path& path, const ViewState& view)
{
    auto other = claim_ && claim_->is_for(path) ? nullptr : std::make_unique<ProjectClaim>(path);
    (other ? other : claim_)->require_writable();
    leadline::save_project(path, document(), view, *this);
    if (other)
        claim_ = std::move(other);
    claim_->renew();
    shifted_ = false;
    document().mark_saved();
    post_(Saved{path, view});
    return "Saved " + path.filename().string();
}

std::string Workbench::export_chart(const std::filesystem::path& path, const ExportOptions& options)
{
    const ExportResult result = leadline::export_chart(document(), path, options, *this);
    post_(Exported{path, result});
    return (result.written ? "Exported " : "Did not export ") + path.filename().string() + ". " +
           result.report.verdict();
}

std::string Workbench::export_file(const std::filesystem::path& path, const std::function<void(const Document&)>& write)
{
    post_(Advanced{"Writing", 0});
    write(document());
    return "Exported " + path.filename().string();
}

} // namespace leadline::ui
