#include "core/generalize/densify.h"

#include "core/base/assertion.h"
#include "core/base/text.h"
#include "core/chart/levels.h"
#include "core/tin/insert.h"
#include "core/tin/laplace.h"
#include "core/tin/safety.h"
#include "leadline/errors.h"

namespace leadline {
namespace {

double median_area(const Mesh& mesh)
{
    std::vector<double> areas;
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        if (mesh.triangles[t].inside)
            areas.push_back(triangle_area(mesh, t));
    LEADLINE_ASSERT(!areas.empty());
    const auto middle = areas.begin() + std::ssize(areas) / 2;
    std::nth_element(areas.begin(), middle, areas.end());
    return *middle;
}

struct Candidate {
    Index triangle;
    std::array<Index, 3> corner;
    int size_class;
};

std::vector<Candidate> large_triangles(const Mesh& mesh, const DensifyOptions& options, double min_area)
{
    const std::vector<Band> band = bands_of(mesh.depth, options.levels);
    const auto crossed = [&](Index e) {
        return mesh.inside(e) &&
               (band[mesh.from(e)] != band[mesh.to(e)] || band[mesh.from(e)] != band[mesh.opposite(e)]);
    };
    std::vector<Candidate> candidates;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const Triangle& triangle = mesh.triangles[t];
        if (!triangle.inside ||
            !(options.levels.empty() || crossed(3 * t) || std::ranges::any_of(triangle.twin, crossed)))
            continue;
        if (const double area = triangle_area(mesh, t); area > min_area)
            candidates.push_back({t, triangle.corner, std::ilogb(area / min_area)});
    }
    // Large triangles go first, as their centres do most good; within a size class the order stays spatial.
    std::ranges::stable_sort(candidates, std::greater{}, &Candidate::size_class);
    return candidates;
}

} // namespace

double default_min_area(const Mesh& mesh)
{
    constexpr double parts_of_median = 5; // more give rounder contours, and more vertices
    return median_area(mesh) / parts_of_median;
}

void densify(Surface& surface, const DensifyOptions& options, Progress& progress)
{
    if (options.passes > 0)
        return_to_delaunay(surface, options.region.bounds());
    const Mesh& mesh = surface.mesh();
    const double min_area = options.min_area > 0 ? options.min_area : default_min_area(mesh);
    const Box region_bounds = options.region.bounds();
    Box changed;
    for (int pass = 0; pass < options.passes; ++pass) {
        const std::vector<Candidate> candidates = large_triangles(mesh, options, min_area);
        const Index vertices_before = mesh.vertex_count();
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            if (i % 1024 == 0)
                progress.report("Densifying", (pass + double(i) / double(candidates.size())) / options.passes);
            const Index t = candidates[i].triangle;
            if (mesh.triangles[t].corner != candidates[i].corner)
                continue; // an earlier centre has replaced it
            const auto [a, b, c] = mesh.corners(t);
            const Point centre = circumcentre(a, b, c);
            if (!region_bounds.contains(centre) || !options.region.contains(centre))
                continue;
            const Location location = locate(mesh, centre, t);
            // A centre across a wall can land close to a vertex that its circle does not see, and would leave slivers.
            constexpr double clearances_per_radius = 10;
            if (!has_room(mesh, centre, location, distance(centre, a) / clearances_per_radius))
                continue;
            if (mesh.vertex_count() >= max_densified_vertices)
                throw MemoryError("Densifying would lead to more than " + with_commas(max_densified_vertices) +
                                  " vertices. Use fewer passes or a larger minimum area.");
            const Index v = surface.add_vertex(centre, laplace_estimate(mesh, centre, location));
            insert_vertex(surface, v, location);
            changed.add(star_bounds(mesh, v));
        }
        if (mesh.vertex_count() == vertices_before)
            break;
    }
    repair_safety(surface, changed, progress);
}

} // namespace leadline
