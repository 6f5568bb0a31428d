#pragma once

#include "core/dredge/design.h"

namespace leadline {

struct DesignMap {
    Raster height;                ///< of the bed over the design; NaN beyond the works, and where it is not surveyed
    std::vector<bool> unsurveyed; ///< the cells of the design's bottom that the survey does not cover
};

/// At the centres of a grid's cells. The slopes are shown as far as the allowance lies in the bed, or lay in the
/// `earlier` one, which may be null.
DesignMap map_design(const Design& design, const Mesh& bed, const Mesh* earlier, const Grid& grid);

} // namespace leadline
