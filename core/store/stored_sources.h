#pragma once

#include "core/io/source_set.h"
#include "core/store/archive.h"

// The sources in a project: each as it was read, so that it opens without their files.

namespace leadline {

/// Throws ReadError, which says that the project is damaged and how.
void require_intact(bool intact, const std::string& fault);

void store_sources(Json& json, const SourceSet& sources, const std::filesystem::path& folder, ArchiveWriter& archive);
SourceSet load_sources(const Json& json, const std::filesystem::path& folder, const ArchiveReader& archive);

} // namespace leadline
