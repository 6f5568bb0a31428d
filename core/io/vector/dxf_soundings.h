#pragma once

#include "core/io/raw_source.h"
#include "core/io/read_options.h"
#include "leadline/progress.h"

namespace leadline {

/// Reads a drawing's points or block references; failing those its faces, its lines, or the numbers written on it.
/// `options.layer` lists CAD layers.
RawSource read_dxf_soundings(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

/// Whether it has soundings, and not only an outline.
bool dxf_holds_soundings(const std::filesystem::path& path);

} // namespace leadline
