#pragma once

#include "core/chart/breaches.h"
#include "core/chart/check.h"
#include "core/chart/scaled_chart.h"
#include "core/clean/needles.h"
#include "core/io/grid/raster_writer.h"
#include "core/measure/difference.h"
#include "core/pipeline/document.h"

namespace leadline {

struct ExportOptions {
    std::string crs;           ///< empty for that of the chart's settings, or else the working CRS
    bool allow_unsafe = false; ///< an unsafe chart is then written with a warning inside
    double cell_size = 0;      ///< of the surface as a raster, in metres; 0 suits it to the soundings
    /// Checks a chart in place of check_chart(), where the document holds only some of the soundings.
    std::function<ChartReport(const Chart&)> judge{};
    /// Those that are open, for a sheet to state. Without them the document's survey is screened.
    std::optional<std::vector<Doubt>> doubts{};
};

struct ExportResult {
    ChartReport report;
    bool written = false;
    std::size_t printed = 0;        ///< soundings
    std::vector<Breach> breaches{}; ///< of a chart for a scale
    std::vector<Doubt> doubts{};    ///< about this output alone
};

/// The places where a chart for a scale breaks a rule of its paper or of sounding selection.
std::vector<Breach> breaches_of(const ScaledChart& scaled, const Paper& paper);

/// Throws UsageError unless export_chart() knows the extension.
void require_chart_format(const std::filesystem::path& path);
/// Throws UsageError also if the survey, or its not being generalised for a scale, rules that output out.
void require_chartable(const Survey& survey, bool scaled, const std::filesystem::path& path,
                       const ExportOptions& options);

/// Checks the chart against every sounding, writes it aside, and reads it back; unless that gives the very same lines,
/// the file is checked too. It takes its place only if it is sound, and safe or allowed not to be. The extension picks
/// a vector chart, a sheet, a report or the surface as a raster. A sheet or report is checked as it is drawn.
/// Throws WriteError if the file cannot be written.
ExportResult export_chart(const Document& document, const std::filesystem::path& path, const ExportOptions& given = {},
                          Progress& progress = no_progress());

// Each of these writes aside and renames, and refuses to replace one of the `inputs`.

void export_tin(const Mesh& mesh, const Crs& crs, const std::filesystem::path& path,
                std::span<const std::filesystem::path> inputs);
/// With the document's water level and datum.
void export_tin_of(const Document& document, const std::filesystem::path& path);
void export_errors(const Mesh& mesh, const Survey& survey, const std::filesystem::path& path,
                   std::span<const std::filesystem::path> inputs);
void export_needles(std::span<const Needle> needles, const std::filesystem::path& path,
                    std::span<const std::filesystem::path> inputs);
void export_bands(const Grid& grid, const Crs& crs, const std::vector<RasterBand>& bands,
                  const std::filesystem::path& path, std::span<const std::filesystem::path> inputs);
void export_difference(const Difference& difference, const Crs& crs, const std::filesystem::path& path,
                       std::span<const std::filesystem::path> inputs);

} // namespace leadline
