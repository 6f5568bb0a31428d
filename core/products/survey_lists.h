#pragma once

#include "core/bed/coverage.h"
#include "core/measure/levelling.h"
#include "core/pipeline/document.h"

// What is written about the soundings and the bed themselves. None of it promises a safe depth. Each function writes
// aside and renames, and refuses to replace one of the `inputs`.

namespace leadline {

class StagedOutput;

/// x, y, depth, time, source, line and status of every sounding, after corrections, as CSV.
void export_soundings(const Survey& survey, const Statuses& statuses, const std::filesystem::path& path,
                      std::span<const std::filesystem::path> inputs, Progress& progress = no_progress());

// These write in the place that is set aside, for the caller to commit.

/// A row for each crossing, as CSV.
void stage_crossings(const Levelling& levelling, const Survey& survey, const StagedOutput& output);
/// A GeoTIFF of the estimate's elevation and its standard deviation.
void stage_bed(const Coverage& coverage, const Document& document, const StagedOutput& output);
/// A GeoTIFF of the standard deviation and the distance to the soundings, or else the next lines as CSV.
void stage_coverage(const Coverage& coverage, const Crs& crs, const StagedOutput& output);

/// Throws UsageError unless stage_coverage() knows the ending.
void require_coverage_format(const std::filesystem::path& path);

/// Quoted, if it needs that.
std::string csv_cell(const std::string& text);

} // namespace leadline
