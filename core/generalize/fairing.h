#pragma once

#include "core/chart/paper.h"
#include "core/geometry/offset.h"
#include "core/geometry/segment_index.h"
#include "core/tin/mesh.h"

#include <functional>

namespace leadline {

/// What a line must keep to.
struct Corridor {
    std::vector<Circle> pegs; ///< stay on its shoal side
    std::vector<Circle> open; ///< stay on its deep side, unless a peg says otherwise
    double level = 0;
    double step = 1; ///< from that to the next level: water that is so much deeper is dearer to give up
};

/// Bends rings, which have the shoal on their left and run clear of the pegs, as little as the corridor allows, weighed
/// against the water that this gives up. Rings do not meet or part. Beyond the mesh's `boundary` they keep no rule.
void fair(std::vector<Line>& rings, const Corridor& corridor, const Mesh& mesh, const SegmentIndex& boundary,
          const Paper& paper, const std::function<void(double)>& report);

/// A smooth ring through the points of a coarse one, in even steps of at least `spacing`.
Line smooth_ring(const Line& ring, double spacing);

} // namespace leadline
