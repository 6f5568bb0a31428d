#pragma once

#include "core/survey/survey.h"
#include "core/tiles/block_file.h"

namespace leadline {

/// Screens a portion of a file while it is in memory, for TiledSurvey to gather.
void write_screened(const Source& portion, const Boundary& boundary, BlockWriter& writer);

} // namespace leadline
