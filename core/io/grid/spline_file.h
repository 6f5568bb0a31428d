#pragma once

#include "core/io/grid/raster_writer.h"
#include "core/io/raw_source.h"
#include "core/spline/patch.h"

#include <filesystem>

namespace leadline {

class StagedOutput;

inline constexpr const char* spline_extension = ".lrs";

/// A surface of one patch or many, which need not all be in memory.
struct SplineSurface {
    Crs crs;
    Grid grid; ///< north up; what it is sampled on
    /// Calls its argument with each patch.
    std::function<void(const std::function<void(const SplinePatch&)>&)> each_patch;
    Heights heights{}; ///< for a raster of it; a spline file holds depths alone
};

SplineSurface surface_of_patch(std::shared_ptr<const SplinePatch> patch, const Crs& crs, const Grid& grid);

/// One line of a spline file.
std::string patch_text(const SplinePatch& patch);
/// Throws ReadError for anything but such a line.
SplinePatch parse_patch(std::string_view text);

/// Reads only the first line until the patches are asked for. Throws ReadError for a damaged file or a newer format.
SplineSurface open_spline(const std::filesystem::path& path);

/// The spline as a raster of depths.
RawSource read_spline_source(const std::filesystem::path& path, Progress& progress);

/// Writes in place.
void write_spline(const std::filesystem::path& path, const SplineSurface& surface, Progress& progress);

/// Throws UsageError unless export_spline() knows the extension.
void require_spline_format(const std::filesystem::path& path);

/// export_spline() but for the commit.
void stage_spline(const SplineSurface& surface, const StagedOutput& output, Progress& progress);

/// Writes the spline itself, or its elevations as a GeoTIFF, aside and renames that. It replaces none of the `inputs`.
void export_spline(const SplineSurface& surface, const std::filesystem::path& path,
                   std::span<const std::filesystem::path> inputs, Progress& progress = no_progress());

} // namespace leadline
