#include "core/spline/distance_field.h"

namespace leadline {

Raster distance_field(const Spline& spline, const Mesh& mesh, const Grid& grid)
{
    Raster field(grid);
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        const auto cell = grid.cell_at(mesh.position[v]);
        if (!cell || !mesh.is_checked(v))
            continue;
        // An empty cell is NaN, and fails the comparison.
        if (const double excess = spline.depth_at(mesh.position[v]) - mesh.sounding[v].depth;
            !(std::abs(field.values[*cell]) >= std::abs(excess)))
            field.values[*cell] = static_cast<float>(excess);
    }
    return field;
}

} // namespace leadline
