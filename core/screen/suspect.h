#pragma once

#include "core/survey/survey.h"

namespace leadline {

/// A sounding that is probably a blunder.
struct Suspect {
    Doubt::Kind kind; ///< a stray fix, lost bottom or a spike
    SoundingId id;
    Point position;
    double depth;
    double offset; ///< of a spike, from the bed round it; of a stray fix, from the other soundings
    bool slight;   ///< a spike that is worth a remark, but no doubt
};

/// The suspects of one source. What has been decided about them plays no part.
std::vector<Suspect> find_suspects(const Source& source);

} // namespace leadline
