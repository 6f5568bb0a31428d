#include "app/cli/input.h"

#include "app/cli/doubt_log.h"
#include "app/cli/terminal.h"
#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/pipeline/bed_estimate.h"
#include "core/pipeline/blunders.h"
#include "core/pipeline/findings.h"
#include "core/store/project_file.h"
#include "core/survey/accepted_part.h"
#include "core/tin/build_surface.h"
#include "leadline/errors.h"

#include <fmt/format.h>

namespace leadline::cli {

void report_reading(const Survey& survey)
{
    Terminal& terminal = Terminal::instance();
    for (const Source& source : survey.sources) {
        terminal.note(fmt::format("{}: {}", source.name, fmt::join(source.assumptions, "; ")));
        for (const std::string& warning : source.plain_warnings())
            terminal.warn(source.name + ": " + warning);
    }
}

Input::Input(const Recipe& given, bool serve_another, bool in_metres)
    : recipe_(given), steps_given_(!given.steps.empty()), has_steps_(steps_given_), files_(given.source_files())
{
    Terminal& terminal = Terminal::instance();
    const std::vector<std::filesystem::path>& named = given.inputs.files;
    const auto own = std::ranges::find_if(named, is_project_or_recipe);
    if (own == named.end())
        return;
    if (named.size() > 1)
        throw UsageError(own->string() + ": A project or a recipe must be the only input. Add sources to it instead.");
    if (given.inputs.options != ReadOptions{.accept = given.inputs.options.accept} && !serve_another)
        terminal.warn(own->filename().string() + " keeps its own reading of each source, so no reading option applies");

    is_project_ = content_of(*own) == Content::project;
    Recipe stored;
    if (is_project_) {
        document_ = load_project(*own, terminal).document;
        report_reading(document_->survey());
        stored = {document_->inputs(), {}, {}, {}, {}};
        stored.set_settings(document_->settings());
    } else {
        stored = read_recipe(*own);
    }
    if (given.levels == LevelChoice{})
        recipe_.levels = stored.levels;
    if (given.units == DepthUnit::metres && !in_metres)
        recipe_.units = stored.units;
    recipe_.set_settings(settings_after(recipe_, stored.settings()));
    recipe_.inputs = stored.inputs;
    // Such as land.
    for (const SourceFile& source : given.inputs.sources)
        recipe_.inputs.sources.push_back(source);
    recipe_.steps.insert(recipe_.steps.begin(), stored.steps.begin(), stored.steps.end());
    has_steps_ = is_project_ || !recipe_.steps.empty();
    std::ranges::copy(is_project_ ? document_->source_files() : stored.source_files(), std::back_inserter(files_));

    if (is_project_) {
        if (!given.inputs.sources.empty()) {
            std::vector<SourceFile> sources = document_->sources();
            std::ranges::copy(given.inputs.sources, std::back_inserter(sources));
            document_->set_sources(std::move(sources), terminal);
        }
        document_->set_settings(recipe_.settings(), terminal);
    }
    for (const Step& step : is_project_ ? document_->history().steps() : stored.steps)
        if (!step.problem.empty())
            terminal.warn(fmt::format("{} is muted, as it no longer applies: {}", step.description(), step.problem));
}

std::shared_ptr<const Survey> Input::survey_as_read()
{
    if (!survey_) {
        survey_ = std::make_shared<const Survey>(read_survey(recipe_.inputs, Terminal::instance()));
        report_reading(*survey_);
        // These may explain why what follows fails.
        for (const Finding& finding : findings_about(*survey_, sources_of(recipe_.inputs), {}, nullptr))
            if (finding.is_open() && finding.doubt.source != 0)
                DoubtLog::instance().raise(finding.doubt, finding.file);
    }
    return survey_;
}

std::shared_ptr<const Survey> Input::survey()
{
    // Which suspects a decision takes out is known only on the surface.
    if (document_ || sets_blunders_aside_ ||
        std::ranges::any_of(recipe_.steps, [](const Step& step) { return step.type().stage <= StepStage::decision; }))
        return document().shared_survey();
    if (!screening_) {
        screening_ = without(screen(*survey_as_read(), Terminal::instance()), passed_over_);
        DoubtLog::instance().raise(findings_about(*survey_, sources_of(recipe_.inputs), *screening_, nullptr));
    }
    return survey_;
}

std::shared_ptr<const Survey> Input::accepted_survey()
{
    std::shared_ptr<const Survey> all = survey();
    return document_ ? std::make_shared<const Survey>(accepted_part(*all, statuses())) : all;
}

const Statuses& Input::statuses()
{
    static const Statuses all_accepted;
    survey();
    return document_ ? document_->statuses() : all_accepted;
}

Document& Input::document()
{
    Terminal& terminal = Terminal::instance();
    if (!document_)
        document_.emplace(recipe_.inputs, survey_as_read(), build_surface(*survey_as_read(), terminal));
    if (!std::exchange(decided_, true)) {
        recipe_.steps = follow_decisions(*document_, recipe_.steps, terminal);
        const Screening screening =
            screening_ ? *screening_ : without(screen(document_->survey(), terminal), passed_over_);
        if (sets_blunders_aside_)
            follow_decisions(*document_, blunder_rejections(*document_, screening), terminal);
        const auto asked = std::ranges::find(recipe_.steps, "bed", &Step::name);
        const bool estimates = asked != recipe_.steps.end() ? !asked->muted
                                                            : sets_blunders_aside_ && recipe_.steps.empty() &&
                                                                  !estimate_steps(*document_, 0).empty();
        DoubtLog::instance().raise(estimates ? findings_before_estimate(*document_, screening)
                                             : findings_of(*document_, screening));
    }
    return *document_;
}

Document& Input::finished()
{
    Document& decided = document();
    if (!std::exchange(finished_, true))
        follow_recipe(decided, recipe_, Terminal::instance());
    return decided;
}

} // namespace leadline::cli
