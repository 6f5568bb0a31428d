#pragma once

#include <filesystem>

namespace leadline {

/// Whether programs take a file of that name, if there is one, as a part of `main`: the .dbf of a Shapefile, the .prj
/// of a grid, an update of an S-57 cell, or any file of an Esri grid's folder.
bool is_companion_of(const std::filesystem::path& main, const std::filesystem::path& file);

} // namespace leadline
