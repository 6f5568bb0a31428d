#pragma once

#include "core/io/raw_source.h"

#include <filesystem>

namespace leadline {

/// Whether an HDF5 file has the group that S-102 keeps its depths in.
bool is_s102(const std::filesystem::path& path);

/// Reads the depths, uncertainties and datum of IHO S-102, editions 2 and 3.
RawSource read_s102(const std::filesystem::path& path, const ReadOptions& options);

} // namespace leadline
