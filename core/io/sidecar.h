#pragma once

#include <filesystem>

namespace leadline {

/// Whether a file only serves another, as a CRS, an index, a header, a world file or an overview does.
bool is_part_of_another(const std::filesystem::path& path);

} // namespace leadline
