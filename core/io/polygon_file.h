#pragma once

#include "core/survey/crs.h"

#include <filesystem>

namespace leadline {

struct PolygonFile {
    std::vector<Polygon> polygons; ///< valid, and apart from each other
    Crs crs;
};

/// Reads the polygons of a vector file, merging any that touch. If it has none, closed lines count, and one within
/// another is an island.
PolygonFile read_polygons(const std::filesystem::path& path);

} // namespace leadline
