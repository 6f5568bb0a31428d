#pragma once

#include <filesystem>

namespace leadline {

/// Throws ReadError if a file in one of netCDF's classic formats is shorter than its header says. The library would
/// give zeros for what is missing.
void require_whole_classic_file(const std::filesystem::path& path);

} // namespace leadline
