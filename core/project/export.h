#pragma once

#include "core/analyze/needles.h"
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

// Each of these writes aside and renames, and refuses to replace one of the `inputs`.

void export_tin(const Mesh& mesh, const Crs& crs, const std::filesystem::path& path,
                std::span<const std::filesystem::path> inputs);
void export_errors(const Mesh& mesh, const Survey& survey, const std::filesystem::path& path,
                   std::span<const std::filesystem::path> inputs);
void export_needles(std::span<const Needle> needles, const std::filesystem::path& path,
                    std::span<const std::filesystem::path> inputs);

} // namespace leadline
