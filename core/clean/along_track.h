#pragma once

#include "core/survey/tracks.h"

namespace leadline {

/// A sounding that breaks from the trace of its single-beam line.
struct FalseEcho {
    enum class Kind {
        echo,        ///< it is in a short stretch that jumps away from the bed and back
        lost_bottom, ///< it is in a stretch of one value, as a sounder writes until it finds the bed again
    };

    SoundingPlace place;
    Kind kind;
    double offset; ///< from the bed on both sides; negative if it is shoaler

    /// It may then be a rock or a wreck.
    bool shoal() const { return offset < 0; }
};

/// Those among a line's soundings that are neither rejected nor designated, in their order. A swath has none.
std::vector<FalseEcho> find_false_echoes(const Survey& survey, const Track& track, const Statuses& statuses);

/// Those of all lines.
std::vector<FalseEcho> find_false_echoes(const Survey& survey, const Statuses& statuses);

} // namespace leadline
