#include "core/chart/charted_extent.h"
#include "core/chart/suited_levels.h"
#include "core/io/source_set.h"
#include "core/pipeline/automatic_scale.h"
#include "core/pipeline/charted_depths.h"
#include "core/pipeline/named_soundings.h"
#include "core/pipeline/replay.h"
#include "core/pipeline/step_order.h"

#include <fmt/format.h>

// The changes to a document. All but the running of a last step are another Plan, handed to a Replay.

namespace leadline {

namespace {

Step& step_at(Plan& plan, std::size_t place)
{
    if (place >= plan.steps.size())
        throw UsageError(fmt::format("The history has no step {}.", place + 1));
    return plan.steps[place];
}

/// Whether a step would run last after these, and they as they stand.
bool runs_last(const Step& step, std::span<const History::Entry> applied)
{
    for (std::size_t i = 0; i < applied.size(); ++i)
        if (must_precede(i + 1 < applied.size() ? applied[i + 1].step : step, applied[i].step))
            return false;
    return true;
}

/// Steps hold positions in the working CRS, so it stays while any survey keeps its own positions.
bool keeps_positions(std::span<const SourceFile> before, std::span<const SourceFile> after)
{
    return std::ranges::any_of(after, [&](const SourceFile& file) {
        const auto old = std::ranges::find(before, file.id, &SourceFile::id);
        return old != before.end() && old->role == SourceRole::survey && old->reading.crs == file.reading.crs &&
               old->reading.columns == file.reading.columns;
    });
}

/// Names the source, if only one differs.
std::string title_of_change(const std::vector<SourceFile>& before, const std::vector<SourceFile>& after)
{
    std::vector<std::string> titles;
    const auto note = [&](const char* verb, const SourceFile& file) {
        titles.push_back(verb + file.path.filename().string());
    };
    for (const SourceFile& file : after) {
        const auto old = std::ranges::find(before, file.id, &SourceFile::id);
        if (old == before.end())
            note("Add ", file);
        else if (old->muted != file.muted)
            note(file.muted ? "Mute " : "Unmute ", file);
        else if (*old != file)
            note("Change ", file);
    }
    for (const SourceFile& file : before)
        if (std::ranges::count(after, file.id, &SourceFile::id) == 0)
            note("Remove ", file);
    return titles.size() == 1 ? titles.front() : "Change the sources";
}

/// The inputs of a document that is to have other sources.
Inputs inputs_with(const Document& document, std::vector<SourceFile> files, const ReadOptions& options)
{
    Inputs inputs{{},
                  {.boundary = options.boundary == "hull" ? "hull" : "", .unweighted = options.unweighted},
                  std::move(files),
                  {},
                  highest_id_of(document.inputs(), document.sources())};
    inputs.sources = sources_of(inputs);
    if (keeps_positions(document.sources(), inputs.sources))
        inputs.working_crs = document.survey().crs.wkt();
    return inputs;
}

} // namespace

bool Document::run(Step step, Progress& progress, IfIdle if_idle)
{
    step.validate();
    fill_settings(step, {with_scale_for(step, settings_, mesh()), levels_, sources(), *survey_});
    if (step.type().names_soundings)
        name_soundings(step, *survey_, mesh(), surveyed_vertices_);
    require_known_sources(step, highest_id_of(inputs(), sources()));

    const std::size_t position = history_.position;
    if (step.type().stage == StepStage::correction || !runs_last(step, std::span(history_.entries).first(position))) {
        Plan next = plan();
        next.steps.insert(next.steps.begin() + static_cast<std::ptrdiff_t>(position), step);
        ++next.position;
        std::optional<Revision> revision = Replay(*this, progress)
                                               .revise(std::move(next), sources_, IfNewStepFails::refuse,
                                                       if_idle == IfIdle::drop ? position : no_index);
        if (!revision)
            return false;
        revision->title = step.description();
        revision->added = std::move(step);
        commit(std::move(*revision));
        return true;
    }

    // A last step runs on the surface itself, so that it can be watched, and needs no copy of it.
    History::Entry entry =
        Workpiece{surface_, statuses_, survey_, sources(), surveyed_vertices_, index_.get()}.run(step, progress);
    const bool idle = was_idle(entry);
    if (idle && if_idle == IfIdle::drop)
        return false;
    Revision replaced{.title = entry.step.description(),
                      .sources = sources_,
                      .settings = settings_,
                      .levels = levels_,
                      .kept = position,
                      .position = position,
                      .added = entry.step};
    std::ranges::move(std::span(history_.entries).subspan(position), std::back_inserter(replaced.tail));
    // The later steps wait, and must be replayed, since their Deltas start from a surface without this one.
    history_.entries.resize(position);
    history_.entries.push_back(std::move(entry));
    for (const History::Entry& later : replaced.tail)
        history_.entries.push_back({.step = later.step, .delta = {}, .replayed = false});
    changed_at_ = ++history_.position;
    if (only_decisions_in(history_.position)) {
        update_charted_depths(block_depths_, mesh(), surveyed_vertices_, history_.entries[position].delta);
        original_depth_ = charted_depths(block_depths_, mesh());
        follow_depths_with_levels();
    }
    if (const auto scaled = scaled_for())
        settings_.scale = scaled->paper.scale;
    remember(std::move(replaced));
    return !idle;
}

void Document::try_out(Step step, Progress& progress, const std::function<void(const Delta&)>& inspect)
{
    step.validate();
    fill_settings(step, {with_scale_for(step, settings_, mesh()), levels_, sources(), *survey_});
    Workpiece workpiece{surface_, statuses_, survey_, sources(), surveyed_vertices_, index_.get()};
    const History::Entry entry = workpiece.run(std::move(step), progress);
    try {
        inspect(entry.delta);
    } catch (...) {
        workpiece.take_back(entry);
        throw;
    }
    workpiece.take_back(entry);
}

void Document::go_to(std::size_t position, Progress& progress)
{
    position = std::min(position, history_.entries.size());
    // A correction has no Delta to go back by: the surface was built from the corrected soundings.
    const auto [first, last] = std::minmax(position, history_.position);
    const bool passes_correction =
        std::ranges::any_of(std::span(history_.entries).subspan(first, last - first), corrects, &History::Entry::step);
    if (position <= history_.replayed() && !passes_correction) {
        walk_to(position);
        follow_depths_with_levels();
        return;
    }
    Plan next = plan();
    next.position = position;
    revise(std::move(next), position < history_.position ? "Going back in the history" : "Going forward in the history",
           progress);
}

void Document::revise(Plan plan, const std::string& title, Progress& progress, IfNewStepFails if_fails)
{
    if (plan == this->plan())
        return;
    Revision revision = Replay(*this, progress).revise(std::move(plan), nullptr, if_fails).value();
    revision.title = title;
    commit(std::move(revision));
}

void Document::change_step(std::size_t place, Step step, Progress& progress)
{
    Plan next = plan();
    step.validate();
    if (step.type().names_soundings)
        name_soundings(step, *survey_, mesh(), surveyed_vertices_);
    const std::string title = "Change " + step_at(next, place).description();
    next.steps[place] = std::move(step);
    revise(std::move(next), title, progress);
}

void Document::mute_step(std::size_t place, bool muted, Progress& progress)
{
    Plan next = plan();
    Step& step = step_at(next, place);
    step.muted = muted;
    step.problem.clear();
    const std::string title = (muted ? "Mute " : "Unmute ") + step.description();
    revise(std::move(next), title, progress);
}

void Document::move_step(std::size_t from, std::size_t to, Progress& progress)
{
    Plan next = plan();
    step_at(next, to);
    const Step step = step_at(next, from);
    next.steps.erase(next.steps.begin() + static_cast<std::ptrdiff_t>(from));
    next.steps.insert(next.steps.begin() + static_cast<std::ptrdiff_t>(to), step);
    // A step that crosses the position joins those on the other side.
    if (from < next.position && to >= next.position)
        --next.position;
    else if (from >= next.position && to < next.position)
        ++next.position;
    if (to < next.position && running_order(std::span(next.steps).first(next.position))[to] != to)
        throw UsageError("Corrections run first, then decisions about soundings, and then the steps on the surface. A "
                         "step moves only among its own kind.");
    revise(std::move(next), "Move " + step.description(), progress);
}

void Document::delete_steps(std::size_t first, std::size_t count, Progress& progress)
{
    if (count == 0)
        return;
    Plan next = plan();
    step_at(next, first + count - 1);
    const std::string title =
        count == 1 ? "Delete " + next.steps[first].description() : fmt::format("Delete {} steps", count);
    const auto start = next.steps.begin() + static_cast<std::ptrdiff_t>(first);
    next.steps.erase(start, start + static_cast<std::ptrdiff_t>(count));
    next.position -= std::clamp(next.position, first, first + count) - first;
    revise(std::move(next), title, progress);
}

void Document::set_sources(std::vector<SourceFile> files, const ReadOptions& options, Progress& progress)
{
    Plan next = plan();
    next.inputs = inputs_with(*this, std::move(files), options);
    if (next.inputs != inputs_with(*this, sources(), inputs().options))
        revise(next, title_of_change(sources(), next.inputs.sources), progress);
}

void Document::set_sources(std::vector<SourceFile> files, Progress& progress)
{
    set_sources(std::move(files), inputs().options, progress);
}

void Document::read_again(SourceId source, Progress& progress)
{
    SourceSet others = *sources_;
    const auto file = std::ranges::find(others.files, source, &SourceFile::id);
    if (file == others.files.end())
        throw UsageError(fmt::format("There is no source {}.", source));
    const std::string title = fmt::format("Read {} again", file->path.filename().string());
    file->path.clear(); // so that nothing is taken over from it
    Plan next = plan();
    next.inputs = inputs_with(*this, sources(), inputs().options);
    auto read = std::make_shared<const SourceSet>(read_sources(next.inputs, &others, progress));
    Revision revision =
        Replay(*this, progress).revise(std::move(next), std::move(read), IfNewStepFails::refuse).value();
    revision.title = title;
    revision.read_again = true;
    commit(std::move(revision));
}

void Document::set_settings(const ChartSettings& settings, Progress& progress)
{
    if (settings.scale != std::floor(settings.scale))
        throw UsageError("A scale is a whole number: 10000 for 1:10,000.");
    if (settings.scale != 0 && settings.scale != settings_.scale)
        require_sensible_scale(settings.scale, charted_extent(mesh()));
    Plan next = plan();
    next.settings = settings;
    revise(std::move(next), "Change the chart's settings", progress);
}

void Document::set_levels(const LevelChoice& choice)
{
    ChartSettings settings = settings_;
    settings.levels = choice;
    levels_ = chart_levels(settings, original_depth_, *survey_);
    settings_.levels = choice;
}

} // namespace leadline
