#include "core/generalize/smooth.h"

#include "core/generalize/smoother.h"
#include "core/tin/locate.h"
#include "core/tin/safety.h"

namespace leadline {

void smooth(Surface& surface, const SmoothOptions& options, Progress& progress)
{
    if (options.passes > 0)
        return_to_delaunay(surface, options.region.bounds());
    const Mesh& mesh = surface.mesh();
    std::vector<Index> vertices = vertices_in(mesh, options.region);
    std::erase_if(vertices, [&](Index v) { return mesh.role[v] == Role::shoreline; });
    Smoother smoother(mesh, std::move(vertices));
    for (int pass = 0; pass < options.passes; ++pass) {
        if (progress.wants_frame())
            smoother.write_to(surface);
        progress.report("Smoothing", double(pass) / options.passes);
        smoother.pass();
    }
    smoother.write_to(surface);
}

} // namespace leadline
