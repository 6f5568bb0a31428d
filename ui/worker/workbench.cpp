#include "ui/worker/workbench.h"

#include "core/base/text.h"
#include "core/io/source_set.h"
#include "core/pipeline/findings.h"
#include "core/pipeline/survey_options.h"
#include "core/products/product_land.h"
#include "core/tiles/tiled_chart.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"
#include "ui/worker/curation.h"
#include "ui/worker/preview.h"

#include <fmt/format.h>

namespace leadline::ui {
namespace {

using Clock = std::chrono::steady_clock;

/// Fewer are triangulated before a first picture of them would be noticed.
constexpr std::size_t soundings_worth_a_picture = 150'000;

std::size_t count_problems(const Document& document)
{
    return static_cast<std::size_t>(std::ranges::count_if(
        document.history().entries, [](const History::Entry& entry) { return !entry.step.problem.empty(); }));
}

/// A replay must not mute a step unnoticed.
std::string new_problems(const Document& document, std::size_t before)
{
    const std::size_t now = count_problems(document);
    if (now <= before)
        return {};
    return fmt::format(". {} muted: see the History",
                       counted(now - before, "step no longer applies, and is", "steps no longer apply, and are"));
}

/// Nor may a confirmed danger leave the chart unnoticed, as with its source.
std::string lost_dangers(const Document& document, std::size_t before)
{
    const std::size_t now = verdicts_of(document).designated.size();
    if (now >= before)
        return {};
    return fmt::format(". {} no longer on the chart",
                       counted(before - now, "designated danger is", "designated dangers are"));
}

/// What follows a verdict.
std::string but_for(std::span<const Doubt> doubts)
{
    return doubts.empty() ? "" : ". But " + remaining(doubts);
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
    views_.begin();
    next_report_ = Clock::now() + ViewFeed::frame_interval;
    if (stop_.stop_requested())
        throw Cancelled();
}

void Workbench::report(std::string_view stage, double fraction)
{
    if (stop_.stop_requested())
        throw Cancelled();
    if (wants_frame())
        views_.post_changes(document(), false);
    if (!silent_ && Clock::now() >= next_report_) {
        next_report_ = Clock::now() + 3 * ViewFeed::frame_interval;
        post_(Advanced{std::string(stage), fraction});
    }
}

void Workbench::report_errors(const ErrorPoint& point)
{
    curve_.push_back(point);
    post_(Plotted{curve_});
}

void Workbench::settle()
{
    if (!document_)
        return;
    Document& document = *document_;
    update_journal();
    views_.post_changes(document, true);
    try {
        update_second(no_progress());
    } catch (const UsageError&) { // the change that brought it has said why it spans no surface
    }
    post_(Settled{.steps = document.plan().steps,
                  .position = document.history().position,
                  .undo_title = document.undo_title(),
                  .redo_title = document.redo_title(),
                  .modified = document.modified(),
                  .project = claim_ ? claim_->path() : "",
                  .sources = document.sources(),
                  .surveys = surveys_as_one(document),
                  .second = second_,
                  .backgrounds = std::make_shared<const Backgrounds>(
                      Backgrounds{document.outlines_of(SourceRole::land), document.outlines_of(SourceRole::background),
                                  document.background_pictures(), given_land(document)}),
                  .settings = document.settings(),
                  .fit = views_.live().fit(),
                  .summary = views_.live().summary(),
                  .scaled = document.scaled_for(),
                  .findings = findings(),
                  .verdicts = std::make_shared<const Verdicts>(verdicts_of(document))});
}

std::vector<Finding> Workbench::findings()
{
    if (screened_.lock() != document().shared_survey()) {
        screening_ = screen(document().survey());
        screened_ = document().shared_survey();
    }
    std::vector<Finding> found = findings_of(document(), screening_, views_.live().chunks());
    for (const Doubt& doubt : doubts_about_land(document()))
        found.push_back({doubt});
    return found;
}

void Workbench::update_second(Progress& progress)
{
    const SourceSet& sources = document().source_set();
    const auto is_active = [](const SourceFile& file, SourceRole role) { return file.role == role && !file.muted; };
    const bool compares = std::ranges::any_of(
        sources.files, [&](const SourceFile& file) { return is_active(file, SourceRole::comparison); });
    const SourceRole role = compares ? SourceRole::comparison : SourceRole::design;
    std::vector<std::shared_ptr<const void>> from;
    for (const SourceFile& file : sources.files)
        if (is_active(file, role))
            from.push_back(sources.other_soundings.at(file.id));
    if (!from.empty())
        from.push_back(sources.survey);
    if (from == second_from_ && (!second_ || second_->design != compares))
        return;
    second_.reset();
    second_from_ = std::move(from);
    if (std::optional<Survey> survey = document().survey_of(role)) {
        Mesh mesh = build_surface(*survey, progress).mesh();
        second_ = std::make_shared<const SecondSurvey>(SecondSurvey{std::move(*survey), std::move(mesh), !compares});
    }
}

std::string Workbench::update_journal()
{
    try {
        if (journal_ && document().modified())
            journal_->note(document(), claim_ ? claim_->path() : "");
        else if (journal_)
            journal_->clear();
        return {};
    } catch (const Error& error) {
        return fmt::format(". It would not survive a crash, so save the project: {}", error.what());
    }
}

void Workbench::adopt(Document document, const ViewState& view)
{
    document_.emplace(std::move(document));
    views_.open(view);
    views_.post_changes(*document_, true);
}

std::string Workbench::open(const Recipe& recipe)
{
    const auto survey = std::make_shared<const Survey>(read_survey(recipe.inputs, *this));
    require_water_level(*survey);
    if (const SurveySummary summary = summarise(*survey);
        summary.soundings > soundings_worth_a_picture && summary.extent.diagonal() > 0) {
        // About as many cells as a view has pixels across, but few enough that most hold a sounding.
        const double cells = std::min(1500.0, std::sqrt(double(summary.soundings)) / 1.5);
        const auto relief = std::make_shared<Relief>(summary.extent, summary.extent.diagonal() / cells);
        relief->add(*survey);
        post_(SurveyRead{relief, summary});
    }
    auto sources = std::make_shared<const SourceSet>(sources_around(recipe.inputs, survey, nullptr, *this));
    Document opened(std::move(sources), build_surface(*survey, *this), {}, recipe.settings());
    claim_.reset();
    adopt(std::move(opened), {});
    streaming_ = true;
    follow_recipe(document(), recipe, *this);
    streaming_ = false;
    return "Opened " + counted(document().sources().size(), "file");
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
    adopt(std::move(project.document), project.view);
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
    catch_up(document(), work, *this);
    const bool same_files = std::ranges::equal(document().survey().sources, work.file_times, {}, &Source::file_time);
    if (update_journal().empty())
        StepJournal::discard(journal);
    const auto before =
        std::ranges::count_if(work.recipe.steps, [](const Step& step) { return !step.problem.empty(); });
    return "Recovered " + counted(work.position, "step") + new_problems(document(), static_cast<std::size_t>(before)) +
           (same_files ? "" : ". The survey's files have changed since, so look the result over.");
}

std::string Workbench::chart_in_tiles(const Recipe& recipe, const TileOptions& options)
{
    require_chart_format(recipe.output);
    require_tileable(recipe, {&recipe.output, 1});
    Ranks alone;
    TiledSurvey survey(recipe, "contour", options, alone, *this);
    ExportResult result;
    leadline::chart_in_tiles(survey, recipe, [&](Document& joined, const auto& judge) {
        result = leadline::export_chart(joined, recipe.output, {.crs = {}, .judge = judge, .doubts = survey.doubts()},
                                        *this);
    });
    survey.job().remove();
    if (!result.written)
        throw UsageError(result.report.verdict() + ". The chart was not written.");
    return fmt::format("Exported {} from {}. {}{}{}{}", recipe.output.filename().string(),
                       counted(survey.tiles().size(), "tile"), result.report.verdict(), but_for(survey.doubts()),
                       survey.warnings().empty() ? "" : ". Note that ", fmt::join(survey.warnings(), "; "));
}

std::string Workbench::run(const Step& step)
{
    const std::size_t problems = count_problems(document());
    streaming_ = true;
    curve_.clear();
    const bool changed = document().run(step, *this);
    streaming_ = false;
    if (!changed)
        return step.description() + ". That changed nothing.";
    return document().undo_title() + new_problems(document(), problems) + update_journal();
}

std::string Workbench::change(const Change& make)
{
    const Plan before = document().plan();
    const SourceSet* sources = &document().source_set();
    const std::size_t problems = count_problems(document());
    const std::size_t dangers = verdicts_of(document()).designated.size();
    make(document(), *this);
    if (document().plan() == before && &document().source_set() == sources)
        return "That changed nothing.";
    try {
        update_second(*this);
        views_.post_changes(document(), true);
    } catch (...) {
        // Such as levels that give more contours than can be drawn.
        document().undo();
        throw;
    }
    return "Done: " + document().undo_title() + new_problems(document(), problems) + lost_dangers(document(), dangers) +
           update_journal();
}

std::string Workbench::follow(const Recipe& recipe)
{
    return change([&](Document& document, Progress& progress) { apply_recipe(document, recipe, progress); });
}

std::string Workbench::go_to(std::size_t position)
{
    const std::size_t problems = count_problems(document());
    document().go_to(position, *this);
    position = document().history().position;
    return (position == 0 ? "As surveyed" : "After " + document().history().entries[position - 1].step.description()) +
           new_problems(document(), problems);
}

std::string Workbench::undo()
{
    const std::string title = document().undo_title();
    document().undo(*this);
    return title.empty() ? "" : "Undid " + title;
}

std::string Workbench::redo()
{
    const std::string title = document().redo_title();
    const std::size_t problems = count_problems(document());
    document().redo(*this);
    return title.empty() ? "" : "Redid " + title + new_problems(document(), problems);
}

Previewed Workbench::preview(const Step& step)
{
    return preview_of(document(), step, *this);
}

std::string Workbench::save_project(const std::filesystem::path& path, const ViewState& view)
{
    auto other = claim_ && claim_->is_for(path) ? nullptr : std::make_unique<ProjectClaim>(path);
    (other ? other : claim_)->require_writable();
    leadline::save_project(path, document(), view, *this);
    if (other)
        claim_ = std::move(other);
    claim_->renew();
    document().mark_saved();
    return "Saved " + path.filename().string();
}

std::string Workbench::export_chart(const std::filesystem::path& path, const ExportOptions& options)
{
    const ExportResult result = leadline::export_chart(document(), path, options, *this);
    post_(Exported{path, result});
    std::string of_output;
    const std::vector<Doubt> open = open_doubts(findings());
    for (const Doubt& doubt : result.doubts)
        if (std::ranges::count(open, doubt) == 0)
            of_output += ". " + doubt.message;
    return (result.written ? "Exported " : "Did not export ") + path.filename().string() + ". " +
           result.report.verdict() + but_for(open) + of_output;
}

std::string Workbench::export_file(const std::filesystem::path& path, const std::function<void(const Document&)>& write)
{
    post_(Advanced{"Writing", 0});
    write(document());
    return "Exported " + path.filename().string();
}

} // namespace leadline::ui
