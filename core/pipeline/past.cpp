#include "core/io/source_set.h"
#include "core/pipeline/replay.h"
#include "leadline/errors.h"

#include <ranges>

// A document's undo stack, to and from a project.

namespace leadline {

Past Document::past() const
{
    Past past{{}, changed_at_};
    const auto undone = std::span(history_.entries).subspan(history_.replayed(), undone_steps_);
    const SourceSet* later = sources_.get();
    for (const Revision& revision : std::views::reverse(undo_)) {
        if (revision.read_again)
            continue; // what the file held before is gone
        Revision kept{.title = revision.title,
                      .sources = nullptr,
                      .settings = revision.settings,
                      .levels = {},
                      .kept = revision.kept,
                      .position = revision.position,
                      .added = revision.added,
                      .forgotten = true,
                      .inputs = revision.inputs};
        if (revision.sources && std::exchange(later, revision.sources.get()) != revision.sources.get())
            kept.inputs = revision.sources->inputs;
        // Steps that were undone belong to no revision, and would be lost with the first undo.
        for (const auto entries : {std::span(revision.tail), undone})
            for (const History::Entry& entry : entries)
                kept.tail.push_back({.step = entry.step, .delta = {}, .replayed = false});
        past.revisions.push_back(std::move(kept));
    }
    std::ranges::reverse(past.revisions);
    return past;
}

void Document::set_past(Past past)
{
    const auto [first, last] = std::minmax(past.changed_at, history_.position);
    bool fits =
        last <= history_.replayed() &&
        std::ranges::none_of(std::span(history_.entries).subspan(first, last - first), corrects, &History::Entry::step);
    std::size_t steps = history_.entries.size();
    for (Revision& revision : std::views::reverse(past.revisions)) {
        fits = fits && revision.kept <= steps && revision.position <= revision.kept + revision.tail.size();
        steps = revision.kept + revision.tail.size();
        revision.levels = levels_;
    }
    if (!fits)
        throw UsageError("The changes to undo do not fit the history.");
    undo_ = std::move(past.revisions);
    changed_at_ = past.changed_at;
}

} // namespace leadline
