#pragma once

#include "core/io/format.h"
#include "core/platform/files.h"
#include "core/products/export.h"

// The halves of the exports, for a job with several outputs: it refuses what it can, stages each, and commits all.

namespace leadline {

/// Throws what export_chart() would for the size of a sheet or raster, or for where the survey lies, without drawing.
/// `scale` is the one that the chart will have; 0 if none.
void require_exportable(const Document& document, const std::filesystem::path& path, const ExportOptions& given,
                        double scale);

/// What export_chart() will doubt about the output's positions and its land.
std::vector<Doubt> doubts_about_export(const Document& document, const std::filesystem::path& path,
                                       const ExportOptions& given);

/// Readies the place of a product or a TIN: tells it of the format's companion files, and refuses a database that is in
/// use. The stage_ functions do this too.
void claim_place(StagedOutput& output, const Format& format);

/// export_chart() but for the commit. `written` says whether the output is fit for that.
ExportResult stage_product(const Document& document, StagedOutput& output, const ExportOptions& given,
                           Progress& progress);
void stage_tin(const Mesh& mesh, const Crs& crs, const Heights& heights, StagedOutput& output);
void stage_errors(const Mesh& mesh, const Survey& survey, StagedOutput& output);

/// If the output replaces a GeoPackage, copies that aside, so that its writer can keep the other layers.
void copy_older_layers(const StagedOutput& output, const Format& format);

} // namespace leadline
