#pragma once

#include "core/dredge/standing.h"
#include "core/sheet/panel.h"

namespace leadline {

/// What a plan of dredging works shows besides their design.
struct DredgePlan {
    const Mesh& bed;
    const Mesh* earlier;             ///< may be null
    std::span<const HighSpot> spots; ///< numbered from 1
    std::span<const Segment> open;   ///< edges of the survey
};

/// The bed's height over the design within `hull`, with a key. It is turned so that the stations run from left to
/// right, and is `width` millimetres wide.
Panel draw_dredge_plan(const DredgePlan& plan, const Design& design, const Line& hull, const Crs& crs, double width);

} // namespace leadline
