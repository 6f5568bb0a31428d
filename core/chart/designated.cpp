#include "core/chart/designated.h"

#include "core/chart/printed_depth.h"

#include <set>

namespace leadline {

void add_designated(std::vector<PrintedSounding>& printed, const Mesh& mesh, std::span<const double> levels,
                    DepthUnit units)
{
    std::set<Point> taken;
    for (const PrintedSounding& sounding : printed)
        taken.insert(sounding.position);
    for (Index v = 0; v < mesh.vertex_count(); ++v)
        if (mesh.sounding[v].printing == Printing::designated && mesh.is_checked(v) &&
            !taken.contains(mesh.position[v]))
            printed.push_back({mesh.position[v], printed_depth(mesh.sounding[v].depth, levels, units)});
}

} // namespace leadline
