#pragma once

#include "core/survey/survey.h"

namespace leadline {

struct Spike {
    Index sounding;
    double offset; ///< from the bed round it; negative if it is shoaler
    bool gross;    ///< too large for anything but a blunder or a danger
};

/// The needles that are large and steep, in the order of the source. `body` holds nearly all its scattered positions.
std::vector<Spike> find_spikes(const Source& source, const Box& body);

} // namespace leadline
