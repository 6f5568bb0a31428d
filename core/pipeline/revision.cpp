#include "core/pipeline/revision.h"

#include "core/base/assertion.h"
#include "core/chart/suited_levels.h"
#include "core/io/source_set.h"
#include "core/pipeline/charted_depths.h"
#include "core/pipeline/replay.h"
#include "leadline/errors.h"

#include <ranges>

// Exchanging revisions with a document: the last part of every change, and all of undo and redo.

namespace leadline {

namespace {

template <class T>
std::size_t bytes_in(const std::vector<T>& array)
{
    return array.size() * sizeof(T);
}

} // namespace

std::size_t Revision::bytes() const
{
    std::size_t sum = 0;
    for (const History::Entry& entry : tail) {
        sum += bytes_in(entry.decided);
        for_each_array(
            [&](const auto& patch) {
                sum += bytes_in(patch.ids) + 2 * bytes_in(patch.after.changed) + bytes_in(patch.before.tail) +
                       bytes_in(patch.after.tail);
            },
            entry.delta);
    }
    if (ground)
        for_each_array([&](const auto& array) { sum += bytes_in(array); }, ground->surface.mesh());
    return sum;
}

void Revision::forget()
{
    for (History::Entry& entry : tail)
        entry = {.step = std::move(entry.step), .delta = {}, .replayed = false};
    ground.reset();
    forgotten = true;
}

/// Whether no step on the surface is among the first entries.
bool Document::only_decisions_in(std::size_t count) const
{
    return std::ranges::all_of(std::span(history_.entries).first(count), [](const History::Entry& entry) {
        return entry.step.type().stage <= StepStage::decision;
    });
}

void Document::walk_to(std::size_t position)
{
    LEADLINE_ASSERT(position <= history_.replayed());
    // The depths that levels are for are taken where the decisions end, before any step on the surface.
    const auto follow = [&](std::size_t place) {
        if (!only_decisions_in(place + 1))
            return;
        update_charted_depths(block_depths_, mesh(), surveyed_vertices_, history_.entries[place].delta);
        original_depth_ = charted_depths(block_depths_, mesh());
    };
    while (history_.position > position) {
        const History::Entry& entry = history_.entries[--history_.position];
        surface_.apply(entry.delta, Direction::backward);
        statuses_.undo(entry.decided);
        follow(history_.position);
    }
    for (; history_.position < position; ++history_.position) {
        const History::Entry& entry = history_.entries[history_.position];
        surface_.apply(entry.delta, Direction::forward);
        statuses_.redo(entry.decided);
        follow(history_.position);
    }
}

void Document::follow_depths_with_levels()
{
    try {
        levels_ = chart_levels(settings_, original_depth_, *survey_);
    } catch (const UsageError&) {
        return; // a spike that is back would need too many, and taking a rejection back must not fail
    }
}

/// The plan without the steps that wait only because they were undone.
Plan Document::kept_plan() const
{
    Plan kept = plan();
    const auto first = kept.steps.begin() + static_cast<std::ptrdiff_t>(history_.replayed());
    kept.steps.erase(first, first + static_cast<std::ptrdiff_t>(undone_steps_));
    return kept;
}

void Document::exchange(Revision& revision)
{
    std::vector<History::Entry>& entries = history_.entries;
    LEADLINE_ASSERT(!revision.forgotten && revision.kept <= history_.replayed());
    const std::size_t position = history_.position;
    if (revision.ground) {
        Revision::Ground& ground = *revision.ground;
        std::swap(survey_, ground.survey);
        std::swap(surface_, ground.surface);
        std::swap(statuses_, ground.statuses);
        std::swap(original_depth_, ground.original_depth);
        std::swap(surveyed_vertices_, ground.surveyed_vertices);
        std::swap(block_depths_, ground.block_depths);
        index_.reset();
        history_.position = revision.position;
        if (streaming_)
            surface_.record(Surface::Reader::views);
    } else {
        walk_to(std::min(position, revision.kept));
    }
    const auto first = entries.begin() + static_cast<std::ptrdiff_t>(revision.kept);
    std::vector<History::Entry> replaced(std::make_move_iterator(first), std::make_move_iterator(entries.end()));
    entries.erase(first, entries.end());
    std::ranges::move(revision.tail, std::back_inserter(entries));
    walk_to(revision.position);
    changed_at_ = revision.position;

    revision.tail = std::move(replaced);
    revision.position = position;
    std::swap(sources_, revision.sources);
    std::swap(settings_, revision.settings);
    std::swap(levels_, revision.levels);
    follow_depths_with_levels();
}

void Document::commit(Revision revision)
{
    exchange(revision);
    remember(std::move(revision));
}

void Document::remember(Revision replaced)
{
    undo_.push_back(std::move(replaced));
    // Other changes cannot be redone after this one, but steps that were undone stay in the history.
    redo_.clear();
    undone_steps_ = 0;

    // Once one is forgotten, so are all before it, since each relies on the Deltas that the next brings back.
    std::size_t bytes = 0;
    for (Revision& revision : std::views::reverse(undo_)) {
        bytes += revision.bytes();
        if (bytes > undo_memory_)
            revision.forget();
    }
}

void Document::turn(std::vector<Revision>& from, std::vector<Revision>& to, Progress& progress)
{
    if (from.back().forgotten || from.back().kept > history_.replayed())
        from.back() = Replay(*this, progress).recall(from.back());
    // Undone steps wait in the history, but belong to no revision: they go out for the exchange, and in again after it.
    std::vector<History::Entry>& entries = history_.entries;
    const auto first_waiting = [&] { return entries.begin() + static_cast<std::ptrdiff_t>(history_.replayed()); };
    entries.erase(first_waiting(), first_waiting() + static_cast<std::ptrdiff_t>(undone_steps_));
    exchange(from.back());
    to.push_back(std::move(from.back()));
    from.pop_back();

    undone_steps_ = 0;
    for (const Revision& undone : redo_) {
        if (undone.added) {
            entries.insert(first_waiting(), {.step = *undone.added, .delta = {}, .replayed = false});
            ++undone_steps_;
        }
    }
}

std::string Document::undo_title() const
{
    if (history_.position > changed_at_)
        return history_.entries[history_.position - 1].step.description();
    if (history_.position < changed_at_)
        return "Going back in the history";
    return undo_.empty() ? "" : undo_.back().title;
}

std::string Document::redo_title() const
{
    if (!redo_.empty() && history_.position >= changed_at_)
        return redo_.back().title;
    return history_.position < history_.entries.size() ? history_.entries[history_.position].step.description() : "";
}

void Document::undo(Progress& progress)
{
    // Going back or forward by Deltas makes no revision, so that is taken back first.
    if (history_.position > changed_at_)
        walk_to(history_.position - 1);
    else if (history_.position < changed_at_)
        walk_to(changed_at_);
    else if (!undo_.empty())
        turn(undo_, redo_, progress);
    follow_depths_with_levels();
}

void Document::redo(Progress& progress)
{
    if (!redo_.empty() && history_.position >= changed_at_)
        turn(redo_, undo_, progress);
    else
        go_to(history_.position + 1, progress);
}

} // namespace leadline
