#pragma once

#include "core/pipeline/document.h"
#include "core/screen/screening.h"

// The soundings that a chart made without options sets aside.

namespace leadline {

/// The decisions that reject the stray fixes, the lost bottom and the deep spikes: a step for each reason that has any.
/// A shoal spike may be a rock, and stays. So does whatever the user has decided about, or accepted as no doubt.
std::vector<Step> blunder_rejections(const Document& document, const Screening& screening);

struct Blunder {
    std::string reason; ///< "stray-fix", "lost-bottom" or "deep-spike"
    std::string file;
    SoundingId id;
    Point position;
    double depth;
};

/// The soundings that such steps have rejected, and that are rejected still.
std::vector<Blunder> blunders_set_aside(const Document& document);

/// Such as "2 stray fixes and 1 deep spike".
std::string counted_by_reason(std::span<const Blunder> blunders);

} // namespace leadline
