#pragma once

#include "core/base/progress.h"
#include "core/io/read_options.h"
#include "core/survey/survey.h"

namespace leadline {

/// Reads text files and rasters into one survey, with depths in metres and positions in one metric CRS.
/// Each source lists what was assumed. Throws InputError, naming the file, rather than guess.
Survey read_survey(const Inputs& inputs, Progress& progress = no_progress());

/// Reads another survey of the same place, with the options of the first as far as they apply, into its CRS.
Survey read_second_survey(Inputs inputs, const Crs& crs, Progress& progress = no_progress());

} // namespace leadline
