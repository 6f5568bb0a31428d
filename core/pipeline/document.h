#pragma once

#include "core/chart/check.h"
#include "core/chart/levels.h"
#include "core/chart/selection.h"
#include "core/io/read_options.h"
#include "core/pipeline/step.h"
#include "core/survey/survey.h"
#include "core/tin/surface.h"

#include <functional>
#include <memory>

namespace leadline {

/// The steps taken, and those undone that can still be redone.
struct History {
    struct Entry {
        Step step;
        Delta delta;
    };

    std::vector<Entry> entries;
    std::size_t position = 0; ///< how many of them the surface has been through

    /// The steps that lead to the present surface.
    std::vector<Step> steps() const;
};

/// An open survey, its surface, and the history that led there. One thread at a time may use it.
class Document {
public:
    /// Reads and triangulates.
    static Document open(const Inputs& inputs, Progress& progress = no_progress());

    /// `surface` must be at the history's position.
    Document(Inputs inputs, std::shared_ptr<const Survey> survey, Surface surface, History history = {});

    const Inputs& inputs() const { return inputs_; }
    const Survey& survey() const { return *survey_; }
    std::shared_ptr<const Survey> shared_survey() const { return survey_; }
    const Surface& surface() const { return surface_; }
    const Mesh& mesh() const { return surface_.mesh(); }
    const History& history() const { return history_; }
    /// Every file that the survey or a step was read from, and which no output may replace.
    std::vector<std::filesystem::path> source_files() const;
    Amendments amendments() const;
    /// The rejected soundings that are shoaler than the surface, which finds more than a chart's depth bands would.
    std::vector<UnsafeSounding> rejected_shoals() const;
    /// The mesh before any step.
    Mesh original_mesh() const;

    /// Levels follow from the original surface, so that no step changes them.
    const std::vector<double>& levels() const { return levels_; }
    const LevelChoice& level_choice() const { return level_choice_; }
    void set_levels(const LevelChoice& choice);
    /// The paper that the surface was last generalised for, if any.
    std::optional<SelectionOptions> scaled_for() const;

    /// Runs a step and adds it to the history, in place of what could be redone. If it throws, as on cancelling, the
    /// surface is exactly as before. A step that changes nothing is not recorded, and returns false.
    bool run(Step step, Progress& progress = no_progress());
    /// Runs a step, lets `inspect` see the result, and takes it back.
    void try_out(Step step, Progress& progress, const std::function<void(const Delta&)>& inspect);
    /// Undoes or redoes until that many steps are applied.
    void go_to(std::size_t position);

    /// Whether the steps or levels differ from those last marked as saved, or else from those at opening.
    bool modified() const;
    void mark_saved();

    /// After start_streaming(), each call gives all changes to the mesh since the one before.
    void start_streaming() { surface_.record(Surface::Reader::views); }
    Delta take_changes() { return surface_.take_delta(Surface::Reader::views); }

private:
    void execute(Step& step, Progress& progress);
    void roll_back();

    Inputs inputs_;
    std::shared_ptr<const Survey> survey_;
    Surface surface_;
    History history_;
    Range original_depth_;
    LevelChoice level_choice_;
    std::vector<double> levels_;
    std::vector<Step> saved_steps_;
    LevelChoice saved_level_choice_;
};

} // namespace leadline
