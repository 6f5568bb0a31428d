#pragma once

#include "core/pipeline/document.h"
#include "core/store/json.h"

// What can be undone in a project. One without it can only have its steps undone, last to first.

namespace leadline {

void store_past(Json& json, const Document& document, const std::filesystem::path& folder);
/// Throws ReadError if it is damaged.
void load_past(const Json& json, const std::filesystem::path& folder, Document& document);

} // namespace leadline
