#pragma once

#include "app/cli/commands.h"
#include "core/measure/levelling.h"

// The commands about a survey's own soundings, and the bed between them. Each takes its input, its decisions and its
// output from a recipe.

namespace leadline::cli {

Outcome list_soundings(const Recipe& given);
/// An output may be a table of the crossings, or a recipe that applies the offsets.
Outcome crossings(const Recipe& given, LevelBy by, std::span<const std::filesystem::path> outputs);
Outcome estimate_bed(const Recipe& given, double cell_size);
Outcome coverage(const Recipe& given, double cell_size, std::span<const std::filesystem::path> outputs);

} // namespace leadline::cli
