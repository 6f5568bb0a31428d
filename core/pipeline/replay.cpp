#include "core/pipeline/replay.h"

#include "core/base/assertion.h"
#include "core/chart/suited_levels.h"
#include "core/io/source_set.h"
#include "core/pipeline/charted_depths.h"
#include "core/pipeline/decisions.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/step_order.h"
#include "core/tin/build_surface.h"

#include <fmt/format.h>

#include <ranges>

namespace leadline {

namespace {

std::vector<Step> corrections_among(std::span<const Step> steps)
{
    std::vector<Step> corrections;
    std::ranges::copy_if(steps, std::back_inserter(corrections), corrects);
    return corrections;
}

/// Shows a replay as one job. It wants no frames, since nobody sees the surface that the steps run on.
class ReplayProgress : public Progress {
public:
    ReplayProgress(Progress& whole, const Step& step, std::size_t done, std::size_t count)
        : whole_(whole), stage_(fmt::format("Replaying {}", step.type().title)), done_(done), count_(count)
    {
    }

    void report(std::string_view /*stage*/, double fraction) override
    {
        whole_.report(stage_, (double(done_) + fraction) / double(count_));
    }

private:
    Progress& whole_;
    std::string stage_;
    std::size_t done_;
    std::size_t count_;
};

} // namespace

History::Entry Workpiece::run(Step step, Progress& progress)
{
    surface.record(Surface::Reader::history);
    Decisions decisions{statuses, surveyed_vertices, index};
    try {
        if (!step.muted && step.type().stage != StepStage::correction) {
            const auto first =
                std::ranges::find(sources, survey->sources.empty() ? 0 : survey->sources.front().id, &SourceFile::id);
            ReadOptions reading = first == sources.end() ? ReadOptions{} : first->reading;
            reading.unweighted = !survey->weighted;
            Subject subject{surface, survey, reading, &decisions};
            step.type().run(subject, step, progress);
        }
    } catch (...) {
        take_back({{}, surface.take_delta(Surface::Reader::history), std::move(decisions.changes)});
        throw;
    }
    return {std::move(step), surface.take_delta(Surface::Reader::history), std::move(decisions.changes)};
}

void Workpiece::take_back(const History::Entry& entry)
{
    surface.apply(entry.delta, Direction::backward);
    statuses.undo(entry.decided);
}

bool was_idle(const History::Entry& entry)
{
    const StepType& type = entry.step.type();
    // A step for a scale gives the chart that scale, even where it lifts nothing.
    return entry.delta.empty() && entry.decided.empty() && !entry.step.muted && type.selection == nullptr &&
           type.stage != StepStage::correction;
}

bool corrects(const Step& step)
{
    return !step.muted && step.type().stage == StepStage::correction;
}

std::shared_ptr<const Survey> corrected(std::shared_ptr<const Survey> survey, std::span<const Step> steps)
{
    if (std::ranges::none_of(steps, corrects))
        return survey;
    auto copy = std::make_shared<Survey>(*survey);
    for (const Step& step : corrections_among(steps))
        step.type().correct(*copy, step);
    return copy;
}

double scale_of(std::span<const Step> steps)
{
    for (const Step& step : std::views::reverse(steps))
        if (!step.muted && step.type().selection != nullptr)
            return step.type().selection(step, {}).paper.scale;
    return 0;
}

std::optional<Revision> Replay::revise(Plan plan, std::shared_ptr<const SourceSet> sources,
                                       Document::IfNewStepFails if_fails, std::size_t drop_if_idle)
{
    if (plan.position > plan.steps.size())
        throw UsageError("The position is beyond the last step.");
    const std::vector<History::Entry>& present = document_.history_.entries;
    steps_ = std::move(plan.steps);
    for (const Step& step : steps_) {
        const bool is_new = std::ranges::count(present, step, &History::Entry::step) == 0;
        if (is_new)
            step.validate();
        refuses_.push_back(is_new && if_fails == Document::IfNewStepFails::refuse);
    }
    if (!sources && plan.inputs == document_.inputs())
        sources = document_.sources_;
    else if (!sources)
        sources = std::make_shared<const SourceSet>(read_sources(plan.inputs, document_.sources_.get(), progress_));
    revision_ = {
        .title = {}, .sources = std::move(sources), .settings = plan.settings, .levels = {}, .position = plan.position};
    Crs::parse(plan.settings.crs);
    for (std::size_t i = 0; i < steps_.size(); ++i)
        if (refuses_[i])
            require_known_sources(steps_[i], highest_id_of(plan.inputs, revision_.sources->files));

    arrange(drop_if_idle);
    // Rows are the same in another reading of a file, but positions need not be.
    for (const SourceFile& file : revision_.sources->files) {
        const Source* before = document_.sources_->soundings_of(file.id);
        const Source* after = revision_.sources->soundings_of(file.id);
        if (before != nullptr && after != nullptr && before != after && before->name == after->name &&
            before->file_time == after->file_time)
            for (Step& step : steps_)
                carry_names_over(step, *before, *after);
    }
    lay_ground();
    // On new ground the levels are known only once the decisions have run.
    revision_.levels = revision_.ground ? document_.levels_
                                        : chart_levels(plan.settings, document_.original_depth_, *document_.survey_);
    follow_changes();
    if (!run_steps(drop_if_idle, Levels::follow_decisions))
        return std::nullopt;
    return std::move(revision_);
}

Revision Replay::recall(const Revision& forgotten)
{
    steps_ = document_.kept_plan().steps;
    steps_.resize(forgotten.kept);
    std::ranges::transform(forgotten.tail, std::back_inserter(steps_), &History::Entry::step);
    refuses_.assign(steps_.size(), false);
    revision_ = {.title = forgotten.title,
                 .sources = forgotten.sources,
                 .settings = forgotten.settings,
                 .levels = forgotten.levels,
                 .position = forgotten.position,
                 .added = forgotten.added,
                 .read_again = forgotten.read_again};
    if (forgotten.inputs)
        revision_.sources =
            std::make_shared<const SourceSet>(read_sources(*forgotten.inputs, document_.sources_.get(), progress_));
    else if (!forgotten.sources)
        revision_.sources = document_.sources_;
    lay_ground();
    run_steps(no_index, Levels::stay);
    return std::move(revision_);
}

void Replay::arrange(std::size_t& drop_if_idle)
{
    const std::vector<std::size_t> order = running_order(std::span(steps_).first(revision_.position));
    const std::vector<Step> steps = steps_;
    const std::vector<bool> refuses = refuses_;
    const std::size_t watched = drop_if_idle;
    for (std::size_t i = 0; i < order.size(); ++i) {
        steps_[i] = steps[order[i]];
        refuses_[i] = refuses[order[i]];
        if (order[i] == watched)
            drop_if_idle = i;
    }
}

void Replay::lay_ground()
{
    const auto applied = std::span(steps_).first(revision_.position);
    std::shared_ptr<const Survey> survey = revision_.sources->survey;
    if (survey == document_.sources_->survey &&
        corrections_among(applied) == corrections_among(document_.history_.steps()))
        return;

    // All corrections work on one copy of the survey. One that fails may have spoilt it, so the others start again.
    std::shared_ptr<Survey> copy;
    for (std::size_t i = 0; i < applied.size();) {
        try {
            if (corrects(applied[i])) {
                if (!copy)
                    copy = std::make_shared<Survey>(*survey);
                applied[i].type().correct(*copy, applied[i]);
            }
            ++i;
        } catch (const Error&) {
            mute_or_refuse(std::exchange(i, 0));
            copy.reset();
        }
    }
    if (copy)
        survey = std::move(copy);
    if (!document_.survey_->lacks_water_level)
        require_water_level(*survey);
    Surface surface = build_surface(*survey, progress_);
    const Index vertices = surface.mesh().vertex_count();
    revision_.ground = Revision::Ground{std::move(survey), std::move(surface), {}, {}, vertices};
}

void Replay::follow_changes()
{
    const StepContext before = document_.step_context();
    const StepContext after{revision_.settings, revision_.levels, revision_.sources->files,
                            revision_.ground ? *revision_.ground->survey : *document_.survey_};
    for (Step& step : steps_) {
        const bool is_new = std::ranges::count(document_.history_.entries, step, &History::Entry::step) == 0;
        if (is_new)
            fill_settings(step, after);
        else
            follow_document(step, before, after);
    }
}

void Replay::choose_levels_for(const Revision::Ground& side, std::size_t first)
{
    const std::vector<double> before =
        std::exchange(revision_.levels, chart_levels(revision_.settings, side.original_depth, *side.survey));
    for (Step& step : std::span(steps_).subspan(first))
        follow_document(step, {revision_.settings, before, revision_.sources->files, *side.survey},
                        {revision_.settings, revision_.levels, revision_.sources->files, *side.survey});
}

bool Replay::run_steps(std::size_t drop_if_idle, Levels levels)
{
    // The steps that both plans start with keep their Deltas, unless the ground under them is new.
    const History& present = document_.history_;
    std::size_t& kept = revision_.kept;
    while (!revision_.ground && kept < std::min(steps_.size(), present.replayed()) &&
           steps_[kept] == present.entries[kept].step)
        ++kept;

    // The others run on a copy of the surface as it is after those. Only their Deltas are kept.
    std::optional<Revision::Ground> copy;
    if (!revision_.ground && kept < revision_.position) {
        Mesh mesh = document_.mesh();
        Statuses statuses = document_.statuses_;
        for (std::size_t i = present.position; i-- > kept;) {
            apply(present.entries[i].delta, Direction::backward, mesh);
            statuses.undo(present.entries[i].decided);
        }
        for (std::size_t i = present.position; i < kept; ++i) {
            apply(present.entries[i].delta, Direction::forward, mesh);
            statuses.redo(present.entries[i].decided);
        }
        copy = {document_.survey_, Surface(std::move(mesh)), std::move(statuses), {}, document_.surveyed_vertices_};
    }
    std::size_t decided = kept;
    while (decided < revision_.position && steps_[decided].type().stage <= StepStage::decision)
        ++decided;
    const bool decisions_differ =
        revision_.ground || decided > kept ||
        (kept < present.position && present.entries[kept].step.type().stage == StepStage::decision);
    for (std::size_t i = kept; i <= revision_.position && (revision_.ground || copy); ++i) {
        Revision::Ground& side = revision_.ground ? *revision_.ground : copy.value();
        if (i == decided && decisions_differ) {
            side.block_depths = charted_depths_by_block(side.surface.mesh(), side.surveyed_vertices);
            side.original_depth = charted_depths(side.block_depths, side.surface.mesh());
            if (levels == Levels::follow_decisions)
                choose_levels_for(side, i);
        }
        if (i == revision_.position)
            break;
        Workpiece workpiece{side.surface, side.statuses, side.survey, revision_.sources->files, side.surveyed_vertices};
        ReplayProgress progress(progress_, steps_[i], i - kept, revision_.position - kept);
        progress.report({}, 0);
        try {
            revision_.tail.push_back(workpiece.run(steps_[i], progress));
        } catch (const Error&) {
            mute_or_refuse(i);
            // Muted now, it gives the empty Delta that its entry needs.
            revision_.tail.push_back(workpiece.run(steps_[i], progress));
        }
        if (i == drop_if_idle && was_idle(revision_.tail.back()))
            return false;
    }
    for (std::size_t i = std::max(kept, revision_.position); i < steps_.size(); ++i)
        revision_.tail.push_back({.step = steps_[i], .delta = {}, .replayed = false});
    LEADLINE_ASSERT(kept + revision_.tail.size() == steps_.size());

    if (const double scale = scale_of(std::span(steps_).first(revision_.position)); scale > 0)
        revision_.settings.scale = scale;
    return true;
}

void Replay::mute_or_refuse(std::size_t place)
{
    try {
        throw;
    } catch (const MemoryError&) {
        throw; // that is no fault of the step
    } catch (const Error& error) {
        if (refuses_[place])
            throw;
        steps_[place].muted = true;
        steps_[place].problem = error.what();
    }
}

} // namespace leadline
