#pragma once

#include "core/io/source_set.h"
#include "core/store/stored_history.h"

// From project format 1 to 2. Format 1 knew no ids, no statuses and no sources but the surveys, and kept the needles
// that were found to be real beside the history. The surface and its Deltas are stored alike in both.

namespace leadline {

/// Adds the keys that format 2 has.
void migrate_index(Json& json);

/// Works out from each Delta what its step decided.
void migrate_decisions(StoredHistory& stored, const Survey& survey);

/// Designates the kept needles at the start of the history, which needs no replay. Returns those for which that is not
/// enough, because a step has rejected them and the surface no longer shows them.
Line migrate_kept_needles(StoredHistory& stored, const SourceSet& sources, const Line& needles);

} // namespace leadline
