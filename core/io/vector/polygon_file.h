#pragma once

#include "core/survey/crs.h"

#include <filesystem>

namespace leadline {

struct PolygonFile {
    std::vector<Polygon> polygons; ///< valid, and apart from each other
    Crs crs;
};

/// Reads the polygons of a vector file, merging any that touch. If it has none, lines that close or join into rings
/// count, and one within another is an island. So is a polygon or a closed line that lies clear within a polygon.
PolygonFile read_polygons(const std::filesystem::path& path);

/// As reproject(), but lines that cannot be in the degrees that their file claims stay as they are.
void convert_lines(const std::vector<Line*>& lines, const Crs& from, const Crs& to);

/// Those polygons in another CRS, if both are known. Errors name the file.
std::vector<Polygon> read_polygons_in(const std::filesystem::path& path, const Crs& crs);

/// Likewise, but of a chart with the layer LNDARE it takes only that.
std::vector<Polygon> read_land_in(const std::filesystem::path& path, const Crs& crs);

struct LineWithZ {
    Line points;
    std::vector<double> z; ///< empty for a flat drawing
};

/// The lines of a vector file, and the rings of its polygons, likewise.
std::vector<LineWithZ> read_lines_in(const std::filesystem::path& path, const Crs& crs);

} // namespace leadline
