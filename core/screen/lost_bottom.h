#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// The depths that the sounder seems to have written when it had no echo, such as 0, -1 or 99.99.
std::vector<double> lost_bottom_values(const Source& source);

} // namespace leadline
