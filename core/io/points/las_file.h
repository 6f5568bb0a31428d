#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Reads LAS 1.0 to 1.4. Withheld points are skipped, and so are those of classes that were not asked for.
RawSource read_las(const std::filesystem::path& path, const ReadOptions& options, Progress& progress,
                   const Portion& portion = {});

Bulk las_bulk(const std::filesystem::path& path);

} // namespace leadline
