#pragma once

#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// A sheet of an XLSX or ODS workbook, with tabs between its cells.
std::string workbook_as_text(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

} // namespace leadline
