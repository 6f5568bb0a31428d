#pragma once

#include "core/pipeline/document.h"

namespace leadline {

/// The part of a document that a change replaces. Making the change, undoing it and redoing it are all one exchange of
/// this part with the document's own, which runs no step and so cannot be stopped halfway.
struct Revision {
    /// What is built anew when the survey changes.
    struct Ground {
        std::shared_ptr<const Survey> survey;
        Surface surface; ///< at the revision's position, like the statuses
        Statuses statuses;
        Range original_depth;
        Index surveyed_vertices;
        std::vector<Range> block_depths{};
    };

    std::string title;
    std::shared_ptr<const SourceSet> sources;
    ChartSettings settings;
    std::vector<double> levels;
    std::size_t kept = 0;               ///< the entries at the start of the history that both sides share
    std::vector<History::Entry> tail{}; ///< those that follow
    std::size_t position = 0;
    std::optional<Ground> ground{};
    std::optional<Step> added{}; ///< if the change was to run a step

    /// Once it has let go of its Deltas and its ground, to save memory, it must be replayed before it is exchanged.
    bool forgotten = false;

    bool read_again = false; ///< the change was to read a file again
    /// One that comes from a project has no `sources` until it is replayed. They are then read from these inputs, or
    /// without any, are those that the document has.
    std::optional<Inputs> inputs{};

    std::size_t bytes() const;
    void forget();
};

/// The changes that led to a document, the oldest first, each forgotten and without its sources.
struct Past {
    std::vector<Revision> revisions;
    std::size_t changed_at = 0; ///< the position after the last
};

} // namespace leadline
