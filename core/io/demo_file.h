#pragma once

#include <filesystem>
#include <vector>

namespace leadline {

/// Writes demo_survey() as a GeoTIFF of elevation and coherence.
void write_demo_survey(const std::filesystem::path& path);

/// Writes the surveys of the manual into a folder, and returns their paths.
std::vector<std::filesystem::path> write_demo_folder(const std::filesystem::path& folder);

} // namespace leadline
