#pragma once

#include "core/tiles/tiled_survey.h"

// Running a recipe's steps on single tiles. What cannot run there is refused by name, never passed over.

namespace leadline {

/// The recipe's steps that are not muted, in their running order and with the recipe's scale and priorities.
std::vector<Step> steps_for_tiles(const Recipe& recipe, const TiledSurvey& survey);

/// The levels that the whole survey would get in memory.
std::vector<double> tile_levels(const Recipe& recipe, const TiledSurvey& survey);

/// Throws UsageError, with the step's name, unless it can run on each tile or, once they are `joined`, on their
/// skeleton.
void require_tile_step(const Step& step, bool joined);

/// Throws what the steps would throw on the whole survey, and no single tile can tell: that it has no coherence, say,
/// or no sounding at a listed position.
void require_steps_apply(const TiledSurvey& survey, std::span<const Step> steps);

/// Runs the decisions among the steps on soundings that span no surface, such as one straight line. The mesh has a
/// frame of four vertices round them, and means nothing between them.
std::optional<Document> open_bare_tile(Survey survey, const Box& loaded, std::span<const Step> steps,
                                       Progress& progress);

} // namespace leadline
