#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// The needles that are too large and too steep to be rough bed, each with its offset, in the order of the source.
/// `body` holds nearly all of a scattered source's positions.
std::vector<std::pair<Index, double>> find_spikes(const Source& source, const Box& body);

} // namespace leadline
