#pragma once

#include "core/screen/screening.h"
#include "core/store/recipe.h"

namespace leadline::cli {

/// Prints what was assumed about each file.
void report_reading(const Survey& survey);

/// What a command was given as IN: surveys, one recipe or one project. Nothing large is read until it is asked for.
class Input {
public:
    /// `given` has the command line's files, settings and steps. Those follow a recipe's or a project's own.
    /// Unless they `serve_another` survey, it warns of reading options that a recipe or a project does not take.
    /// `in_metres` says that the command line asks for metres, whatever units a recipe or a project has.
    explicit Input(const Recipe& given, bool serve_another = false, bool in_metres = false);

    /// With the steps that are still to run on document().
    const Recipe& recipe() const { return recipe_; }
    bool is_project() const { return is_project_; }
    /// Whether there is more to it than the surveys' files.
    bool has_steps() const { return has_steps_; }
    /// Every file that no output may replace.
    const std::vector<std::filesystem::path>& files() const { return files_; }

    /// The soundings at these positions are to raise no doubt.
    void pass_over(Line positions) { passed_over_ = std::move(positions); }

    /// Stray fixes, lost bottom and deep spikes are to be rejected after the recipe's own decisions.
    void set_blunders_aside() { sets_blunders_aside_ = true; }

    // Each of these screens the survey and raises its doubts, and so throws if they are not allowed.

    /// After corrections.
    std::shared_ptr<const Survey> survey();
    /// The same without the soundings that are rejected.
    std::shared_ptr<const Survey> accepted_survey();
    /// That if the command line has steps, and else survey(), so that a project's own decisions can be looked at again.
    std::shared_ptr<const Survey> survey_less_given_rejections() { return steps_given_ ? accepted_survey() : survey(); }
    /// Of survey().
    const Statuses& statuses();
    /// After the corrections and decisions that come first among the recipe's steps.
    Document& document();
    /// After all of them.
    Document& finished();

private:
    std::shared_ptr<const Survey> survey_as_read();

    Recipe recipe_;
    bool is_project_ = false;
    bool steps_given_;
    bool has_steps_;
    std::vector<std::filesystem::path> files_;
    std::shared_ptr<const Survey> survey_;
    std::optional<Document> document_;
    Line passed_over_;
    std::optional<Screening> screening_;
    bool sets_blunders_aside_ = false;
    bool decided_ = false;
    bool finished_ = false;
};

} // namespace leadline::cli
