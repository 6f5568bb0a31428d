#pragma once

#include <filesystem>

namespace leadline {

/// Writes demo_survey() as a GeoTIFF of elevation and coherence.
void write_demo_survey(const std::filesystem::path& path);

} // namespace leadline
