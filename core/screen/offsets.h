#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// The metres to add to each source so that it agrees with those before it, found from a sample of where they overlap.
/// It is 0 where they do not, or agree as well as surveys can.
std::vector<double> find_offsets(const Survey& survey);

} // namespace leadline
