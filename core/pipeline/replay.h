#pragma once

#include "core/pipeline/revision.h"

namespace leadline {

/// A surface with the soundings behind it, for steps to run on.
struct Workpiece {
    Surface& surface;
    Statuses& statuses;
    std::shared_ptr<const Survey> survey;
    const std::vector<SourceFile>& sources;
    Index surveyed_vertices;
    const SoundingIndex* index = nullptr;

    /// Runs a step whose settings are filled in, unless it is muted or a correction. If that throws, all is as before.
    History::Entry run(Step step, Progress& progress);
    void take_back(const History::Entry& entry);
};

/// Whether the step did nothing that is worth keeping it for.
bool was_idle(const History::Entry& entry);

/// Whether it is a correction that is not muted.
bool corrects(const Step& step);

/// The survey after the corrections among some steps; the same object if there are none.
std::shared_ptr<const Survey> corrected(std::shared_ptr<const Survey> survey, std::span<const Step> steps);

/// The scale that the last of some steps to be for one is for; 0 if none is.
double scale_of(std::span<const Step> steps);

/// Works out, on the side, the Revision that takes a document to another plan. It only reads the document.
class Replay {
public:
    Replay(const Document& document, Progress& progress) : document_(document), progress_(progress) {}

    /// For a change. Steps are put in their running order, and follow the plan's settings and sources. `sources` is
    /// null unless they have been read already. Nothing results if `plan.steps[drop_if_idle]` turns out to be idle.
    std::optional<Revision> revise(Plan plan, std::shared_ptr<const SourceSet> sources,
                                   Document::IfNewStepFails if_fails, std::size_t drop_if_idle = no_index);
    /// For a revision that was forgotten: its steps run just as they stand.
    Revision recall(const Revision& forgotten);

private:
    void arrange(std::size_t& drop_if_idle);
    void lay_ground();
    void follow_changes();
    enum class Levels { follow_decisions, stay };
    bool run_steps(std::size_t drop_if_idle, Levels levels);
    /// For the steps from `first` on, once the decisions have run on `side`.
    void choose_levels_for(const Revision::Ground& side, std::size_t first);
    /// Call while an Error from the step is being handled. Throws it on, unless the step is to be muted for it.
    void mute_or_refuse(std::size_t place);

    const Document& document_;
    Progress& progress_;
    Revision revision_;
    std::vector<Step> steps_;
    std::vector<bool> refuses_; ///< for each step, whether its failure stops the change
};

} // namespace leadline
