#pragma once

#include "leadline/sources.h"

#include <span>
#include <vector>

namespace leadline {

/// What a file is likely to be for.
struct RoleGuess {
    enum class Holds { soundings, picture, polygons, lines, water_levels };

    SourceFile file;
    Holds holds = Holds::soundings;
};

/// Guesses the roles of files that are to join the `present` sources. The first polygons become the shoreline, unless
/// there is one. World files and the lesser parts of a Shapefile are left out where they come with their main file.
std::vector<RoleGuess> guess_roles(std::span<const std::filesystem::path> paths, std::span<const SourceFile> present);

/// Whether it is a shoreline or a boundary that is not muted. A survey can have only one.
bool ends_the_chart(const SourceFile& file);

} // namespace leadline
