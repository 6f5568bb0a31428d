#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Whether a vector file has points, and not only lines or polygons. False if it cannot be opened.
bool holds_points(const std::filesystem::path& path);

/// Whether it has points, faces, or contours at several levels, and not only an outline. Throws ReadError.
bool holds_a_survey(const std::filesystem::path& path);

/// Reads a layer of points, whose depths are a field or their third coordinate; failing that, the vertices of contours,
/// depth areas or faces.
RawSource read_point_layer(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

} // namespace leadline
