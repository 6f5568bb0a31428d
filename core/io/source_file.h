#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Reads a file of soundings in whichever format it has.
RawSource read_source(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                      const Portion& portion = {});

Bulk bulk_of(const std::filesystem::path& path, const ReadOptions& options);

} // namespace leadline
