#pragma once

#include "core/products/export.h"
#include "core/tiles/tiled_survey.h"

namespace leadline {

/// Throws UsageError for a step or an output that needs the whole survey in memory.
void require_tileable(const Recipe& recipe, std::span<const std::filesystem::path> outputs);

/// Follows a recipe on a survey in tiles. All ranks call it.
///
/// The first steps run on each tile, as far as runs_in_tiles(). The leader joins the tiles' skeletons, runs the other
/// steps on that, and calls `write` with it. `write` exports with the given judge, which has the ranks check every
/// sounding.
void chart_in_tiles(TiledSurvey& survey, const Recipe& recipe,
                    const std::function<void(Document&, const decltype(ExportOptions::judge)&)>& write);

} // namespace leadline
