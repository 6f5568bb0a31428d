#pragma once

#include "core/survey/survey.h"
#include "leadline/progress.h"

namespace leadline {

/// A sounding that stands out from those round it.
struct Needle {
    Point position;
    double depth;
    double offset;    ///< from the median of its eight nearest neighbours; negative if it is shoaler
    double coherence; ///< NaN if the survey has none

    /// A shoal needle may be a rock.
    bool shoal() const { return offset < 0; }
};

inline constexpr double default_least_offset = 0.25;

/// The needles of each source, the largest offset first. A needle lies at least `least_offset` metres from the bed
/// round it, and many times the local noise; where coherence is low, fewer times will do.
std::vector<Needle> find_needles(const Survey& survey, double least_offset = default_least_offset,
                                 Progress& progress = no_progress());

} // namespace leadline
