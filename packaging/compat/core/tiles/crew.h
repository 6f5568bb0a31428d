#pragma once

#include "core/base/progress.h"
#include "core/tiles/ranks.h" // moved here

namespace leadline {

using Crew = Ranks;

} // namespace leadline
