#pragma once

#include "core/dredge/design.h"

namespace leadline {

/// The works at a station, square to the centre line and seen along it. In its lines, x is the offset to the right and
/// y the depth; they break where there is no survey, or no design.
struct CrossSection {
    double station = 0;
    Segment line{}; ///< in plan, from left to right
    Box extent{};   ///< of its lines; empty if it misses the design
    std::vector<Line> design{};
    std::vector<Line> allowance{}; ///< its floor; none without an overdredge
    std::vector<Line> before{};
    std::vector<Line> after{};
    std::vector<Line> cut{};       ///< rings round what stands above the design at first: top, then base
    std::vector<Line> remaining{}; ///< likewise in the later one
};

/// At one of the design's stations. `after` may be null.
CrossSection section_at(const Design& design, std::size_t station, const Mesh& before, const Mesh* after);

} // namespace leadline
