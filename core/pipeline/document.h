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

class SoundingIndex;
struct BackgroundPicture;
struct Past;
struct Revision;
struct SourceSet;

/// The steps in the order in which they run, with what each did.
struct History {
    struct Entry {
        Step step;
        Delta delta;
        std::vector<Statuses::Change> decided{};
        /// False, and with no Delta, for a step beyond the position that has not run since an earlier one changed.
        bool replayed = true;
    };

    std::vector<Entry> entries;
    std::size_t position = 0; ///< how many of them the surface has been through; the others wait

    /// The steps that lead to the present surface, muted ones too.
    std::vector<Step> steps() const;
    /// How many entries have been replayed. They come first.
    std::size_t replayed() const;
};

/// All that the user has decided. Everything else in a document follows from it.
struct Plan {
    Inputs inputs;
    ChartSettings settings{};
    std::vector<Step> steps{};
    std::size_t position = 0;

    friend bool operator==(const Plan&, const Plan&) = default;
};

/// Sources, the decisions and steps that lead from them to a surface, and the settings of the chart.
///
/// Every change can be undone. One that throws, as on cancelling, leaves the document exactly as it was. One thread at
/// a time may use it.
class Document {
public:
    /// Reads and triangulates.
    static Document open(const Inputs& inputs, Progress& progress = no_progress());

    /// `survey` was read from the inputs, and `surface` is at the history's position. Reads the other sources.
    Document(const Inputs& inputs, std::shared_ptr<const Survey> survey, Surface surface, History history = {});
    /// As a project stores it.
    Document(std::shared_ptr<const SourceSet> sources, Surface surface, History history, ChartSettings settings);
    Document(const Document& other);
    Document(Document&& other) noexcept;
    Document& operator=(const Document& other);
    Document& operator=(Document&& other) noexcept;
    ~Document();

    // Sources and soundings.

    const Inputs& inputs() const;
    const std::vector<SourceFile>& sources() const;
    const SourceSet& source_set() const { return *sources_; }
    /// Every file that a source or a step was read from, and which no output may replace.
    std::vector<std::filesystem::path> source_files() const;
    /// The surveys that are not muted, after corrections. It is another object whenever the surface was built anew.
    const Survey& survey() const { return *survey_; }
    std::shared_ptr<const Survey> shared_survey() const { return survey_; }
    /// The comparisons or the designs that are not muted, within the same boundary; nothing if there are none.
    std::optional<Survey> survey_of(SourceRole role) const;
    /// The lines of the land or the backgrounds that are not muted.
    std::vector<Line> outlines_of(SourceRole role) const;
    /// The backgrounds that are pictures and not muted, in the order of the sources.
    std::vector<std::shared_ptr<const BackgroundPicture>> background_pictures() const;
    const Statuses& statuses() const { return statuses_; }
    /// Throws UsageError if there is no such sounding in the survey.
    Status status_of(SoundingId id) const;
    Amendments amendments() const;
    /// What may have been misread, and what screening finds among the soundings that are still accepted.
    std::vector<Doubt> doubts(Progress& progress = no_progress()) const;
    /// The rejected soundings that are shoaler than the surface, which finds more than a chart's depth bands would.
    std::vector<UnsafeSounding> rejected_shoals() const;

    // Surfaces.

    /// The chart surface: what all steps make of the soundings.
    const Surface& surface() const { return surface_; }
    const Mesh& mesh() const { return surface_.mesh(); }
    /// The best estimate of the seabed: the history without the steps that only lift.
    Mesh bed(Progress& progress = no_progress()) const;
    /// The triangulation of the corrected soundings, before any other step.
    Mesh original_mesh() const;

    // The chart.

    const ChartSettings& settings() const { return settings_; }
    /// The level that depths count from: that of the settings, or else the one that the surveys share. May be empty.
    std::string datum() const;
    /// Levels follow from the accepted soundings within the boundary, so that no step on the surface changes them.
    const std::vector<double>& levels() const { return levels_; }
    const LevelChoice& level_choice() const { return settings_.levels; }
    /// The paper that the surface was last generalised for, if any.
    std::optional<SelectionOptions> scaled_for() const;
    /// What steps take their settings from.
    StepContext step_context() const { return {settings_, levels_, sources(), *survey_}; }

    // Changes. Steps that a change bears on are replayed on the side, and swapped in when all have run. One that no
    // longer applies is muted, and says why in its `problem`.

    const History& history() const { return history_; }
    Plan plan() const;

    enum class IfIdle { drop, keep };
    /// Runs a step at the history's position, or a correction or decision before the first surface step. Steps beyond
    /// the position stay there. Returns false if it changed nothing.
    bool run(Step step, Progress& progress = no_progress(), IfIdle if_idle = IfIdle::drop);
    /// Runs a step on the present surface, lets `inspect` see the result, and takes it back.
    void try_out(Step step, Progress& progress, const std::function<void(const Delta&)>& inspect);
    /// Goes back or forward until that many steps are applied.
    void go_to(std::size_t position, Progress& progress);
    void go_to(std::size_t position) { go_to(position, no_progress()); }

    void change_step(std::size_t place, Step step, Progress& progress = no_progress());
    void mute_step(std::size_t place, bool muted, Progress& progress = no_progress());
    /// Throws UsageError if that would put a correction or a decision after a step that it must precede.
    void move_step(std::size_t from, std::size_t to, Progress& progress = no_progress());
    void delete_steps(std::size_t first, std::size_t count, Progress& progress = no_progress());

    /// Reads the sources that are new, or are to be read in another way. `options` gives the boundary and weighting.
    void set_sources(std::vector<SourceFile> files, const ReadOptions& options, Progress& progress = no_progress());
    void set_sources(std::vector<SourceFile> files, Progress& progress = no_progress());
    /// Reads a file that may have changed. Decisions about its soundings follow them.
    void read_again(SourceId source, Progress& progress = no_progress());
    void set_settings(const ChartSettings& settings, Progress& progress = no_progress());
    /// Unlike set_settings(), it is for later steps only, and is no change to undo.
    void set_levels(const LevelChoice& choice);

    enum class IfNewStepFails { refuse, mute };
    /// Any change at all. `title` is for undo_title().
    void revise(Plan plan, const std::string& title, Progress& progress = no_progress(),
                IfNewStepFails if_fails = IfNewStepFails::refuse);

    /// What undo() and redo() would change; empty if nothing. A step that is undone waits beyond the position.
    std::string undo_title() const;
    std::string redo_title() const;
    void undo(Progress& progress = no_progress());
    void redo(Progress& progress = no_progress());
    /// What can be undone, as a project keeps it.
    Past past() const;
    /// In place of what can be undone so far. Throws UsageError if it does not lead to the present history.
    void set_past(Past past);
    /// Beyond this many bytes, the oldest changes keep only their plans, and undoing them replays.
    void limit_undo_memory(std::size_t bytes) { undo_memory_ = bytes; }

    /// Whether it differs from what was last marked as saved, or else from what was opened.
    bool modified() const;
    void mark_saved();

    /// After start_streaming(), each call gives all changes to the mesh since the one before, or since it was built.
    /// It also indexes the soundings, so that a decision about a few of them is quick to show.
    void start_streaming();
    Delta take_changes() { return surface_.take_delta(Surface::Reader::views); }

private:
    friend class Replay;

    void begin(ChartSettings settings);
    void walk_to(std::size_t position);
    bool only_decisions_in(std::size_t count) const;
    void follow_depths_with_levels();
    Plan kept_plan() const;
    void exchange(Revision& revision);
    void commit(Revision revision);
    void remember(Revision replaced);
    void turn(std::vector<Revision>& from, std::vector<Revision>& to, Progress& progress);

    std::shared_ptr<const SourceSet> sources_;
    std::shared_ptr<const Survey> survey_;
    Surface surface_;
    Statuses statuses_;
    Range original_depth_;
    std::vector<Range> block_depths_; ///< that it is made up of
    Index surveyed_vertices_ = 0;
    History history_;
    ChartSettings settings_;
    std::vector<double> levels_;

    std::vector<Revision> undo_;
    std::vector<Revision> redo_;
    std::size_t undone_steps_ = 0; ///< entries that are in the history only because redo_ would bring them back
    std::size_t changed_at_ = 0;   ///< the position after the last change
    std::size_t undo_memory_ = 0;
    bool streaming_ = false;
    std::shared_ptr<const SoundingIndex> index_; ///< of survey_, or null

    Plan saved_plan_;
    std::weak_ptr<const SourceSet> saved_sources_;
};

} // namespace leadline
