#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Reads a sheet of an XLSX or ODS workbook as a table of text is read.
RawSource read_workbook(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

} // namespace leadline
