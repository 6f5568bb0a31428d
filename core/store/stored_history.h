#pragma once

#include "core/pipeline/document.h"
#include "core/store/archive.h"

// The surface in a project, and the history that leads to it.

namespace leadline {

struct StoredHistory {
    Mesh mesh; ///< at the history's position
    History history;

    /// Moves the mesh and the position by the Deltas.
    void walk_to(std::size_t position);
};

void store_history(Json& json, const Document& document, const std::filesystem::path& folder, ArchiveWriter& archive);
StoredHistory load_history(const Json& json, const std::filesystem::path& folder, const ArchiveReader& archive);

/// Undo and redo trust their Deltas, so this verifies every state that they can reach. Throws ReadError.
void verify_history(StoredHistory& stored, const Survey& survey, Progress& progress);

} // namespace leadline
