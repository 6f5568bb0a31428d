#pragma once

#include "core/tin/mesh.h"

namespace leadline {

struct Profile {
    struct Station {
        double along; ///< metres from the start
        Point position;
        std::vector<double> depths; ///< one for each surface, NaN off it; or a sounding's one
    };

    std::vector<Station> stations;
    std::vector<Station> soundings;
};

/// The surfaces along a line, with a station wherever one of them bends, and the first one's accepted soundings within
/// `reach` metres of it. Throws UsageError if the line has no length or misses them all.
Profile measure_profile(const Line& line, const std::vector<const Mesh*>& surfaces, double reach);

/// The point that many metres along a line.
Point point_along(const Line& line, double along);

} // namespace leadline
