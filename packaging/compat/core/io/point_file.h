#pragma once

#include "core/base/progress.h"
#include "core/io/points/point_file.h" // moved here
#include "core/io/raw_source.h"
#include "core/io/read_options.h"

namespace leadline {

RawSource read_spreadsheet(const std::filesystem::path& path, const ReadOptions& options, Progress& progress);

} // namespace leadline
