#pragma once

#include "core/dredge/design.h"
#include "core/survey/crs.h"

#include <filesystem>

// What a dredge design is read from. Each converts to the CRS, if both are known, and its errors name the file.

namespace leadline {

std::vector<DredgeDesign::Outline> read_toe(const std::filesystem::path& path, const Crs& crs);

/// The file's one line, which may be drawn in pieces. It runs as the first piece does.
DredgeDesign::Outline read_centre_line(const std::filesystem::path& path, const Crs& crs);

/// An area for each polygon feature, called by its field "name" if it has one. Unlike read_polygons(), it keeps apart
/// those that adjoin, and refuses those that overlap.
std::vector<PayArea> read_pay_areas(const std::filesystem::path& path, const Crs& crs);

} // namespace leadline
