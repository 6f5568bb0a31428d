#pragma once

#include "core/chart/check.h"
#include "core/project/document.h"

namespace leadline {

struct ExportOptions {
    std::string crs;           ///< empty for the working CRS
    bool allow_unsafe = false; ///< an unsafe chart is then written with a warning inside
};

struct ExportResult {
    ChartReport report;
    bool written = false;
};

/// Writes the chart aside, reads it back, and checks that against every sounding. The file takes its place only if it
/// is sound, and safe or allowed not to be.
ExportResult export_chart(const Document& document, const std::filesystem::path& path,
                          const ExportOptions& options = {}, Progress& progress = no_progress());

void export_tin(const Document& document, const std::filesystem::path& path);

} // namespace leadline
