#pragma once

#include "core/geometry/offset.h"
#include "core/tin/mesh.h"

namespace leadline {

/// The edge of the water that is shoaler than a level, as segments in no order. Offsetting needs no more than that,
/// so they are not linked into lines.
struct ShoalOutline {
    std::vector<Capsule> contour;
    std::vector<Capsule> boundary; ///< with the water on its left
};

/// One for each of the levels, which must rise.
std::vector<ShoalOutline> shoal_outlines(const Mesh& mesh, std::span<const double> levels);

} // namespace leadline
