#include "app/cli/input.h"

#include "app/cli/doubt_log.h"
#include "app/cli/terminal.h"
#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/pipeline/replay.h"
#include "core/store/project_file.h"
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
        for (const Doubt& doubt : source.doubts)
            DoubtLog::instance().raise(doubt, source.name);
    }
}

Input::Input(const Recipe& given, bool serve_another) : recipe_(given), files_(given.source_files())
{
    Terminal& terminal = Terminal::instance();
    const std::vector<std::filesystem::path>& named = given.inputs.files;
    const auto own = std::ranges::find_if(named, is_project_or_recipe);
    if (own == named.end())
        return;
    if (named.size() > 1)
        throw UsageError(own->string() + ": A project or a recipe must be the only input. Add sources to it instead.");
    if (given.inputs.options != ReadOptions{} && !serve_another)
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
    recipe_.set_settings(settings_after(recipe_, stored.settings()));
    recipe_.inputs = stored.inputs;
    recipe_.steps.insert(recipe_.steps.begin(), stored.steps.begin(), stored.steps.end());
    std::ranges::copy(is_project_ ? document_->source_files() : stored.source_files(), std::back_inserter(files_));

    if (is_project_)
        document_->set_settings(recipe_.settings(), terminal);
    for (const Step& step : is_project_ ? document_->history().steps() : stored.steps)
        if (!step.problem.empty())
            terminal.warn(fmt::format("{} is muted, as it no longer applies: {}", step.description(), step.problem));
}

std::shared_ptr<const Survey> Input::survey_as_read()
{
    if (!survey_) {
        survey_ = std::make_shared<const Survey>(read_survey(recipe_.inputs, Terminal::instance()));
        report_reading(*survey_);
    }
    return survey_;
}

std::shared_ptr<const Survey> Input::survey()
{
    if (is_project_)
        return document_->shared_survey();
    return corrected(survey_as_read(), recipe_.steps);
}

Document& Input::document()
{
    if (!document_)
        document_.emplace(recipe_.inputs, survey_as_read(), build_surface(*survey_as_read(), Terminal::instance()));
    return *document_;
}

Document& Input::finished()
{
    if (!std::exchange(finished_, true))
        follow_recipe(document(), recipe_, Terminal::instance());
    return document();
}

} // namespace leadline::cli
