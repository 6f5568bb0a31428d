#include "core/simplify/approximation.h"

#include "core/simplify/corners.h"
#include "core/tin/insert.h"
#include "core/tin/safety.h"

#include <numeric>

namespace leadline {

Approximation::Approximation(Surface& simplified, const Region& region, bool safe)
    : surface(simplified), mesh(simplified.mesh()), goal(mesh.depth), movable(mesh.vertex_count())
{
    const Measurements& measured = surface.measured();
    for (const Index v : vertices_in(mesh, region)) {
        movable[v] = mesh.role[v] != Role::shoreline;
        touched.add(star_bounds(mesh, v));
    }
    const std::vector<bool> going = without_corners(mesh, movable);
    const double usual_weight =
        measured.weight.empty() ? 1
                                : std::reduce(measured.weight.begin(), measured.weight.end(), 0.0) / measured.size();

    Index hint = 0;
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
        bool is_sample = going[v];
        if (mesh.retired(v) && v < measured.size() && mesh.role[v] != Role::outside) {
            goal[v] = depth_at(mesh, mesh.position[v], hint).value();
            is_sample = std::ranges::any_of(mesh.triangles[hint].corner, [&](Index c) { return bool(movable[c]); });
            movable[v] = is_sample;
        }
        if (safe && v < measured.size())
            goal[v] = std::min(goal[v], measured.depth[v]);
        points += is_sample || (mesh.in_use(v) && region.contains(mesh.position[v]));
        vertices += mesh.in_use(v) && !going[v];
        if (is_sample)
            loose_.push_back({mesh.position[v], goal[v],
                              static_cast<float>(v < measured.size() ? measured.weight_of(v) : usual_weight), v});
    }

    surface.replace_triangles(triangles_without(mesh, going));
    samples.resize(mesh.triangles.size());
    for (const Sample& sample : loose_) {
        hint = locate(mesh, sample.position, hint).triangle();
        samples[hint].push_back(sample);
    }
    loose_ = {};
}

void Approximation::insert(Index t, std::size_t sample_index)
{
    const Sample chosen = samples[t][sample_index];
    samples[t].erase(samples[t].begin() + static_cast<std::ptrdiff_t>(sample_index));
    surface.set_depth(chosen.vertex, chosen.depth);
    insert_vertex(surface, chosen.vertex, locate(mesh, chosen.position, t));
    samples.resize(mesh.triangles.size());
    ++vertices;
    touched.add(star_bounds(mesh, chosen.vertex));

    struct Wedge {
        Point right;
        Point left;
        Index triangle;
        /// Not negative within the wedge.
        double holds(Point offset) const { return std::min(cross(right, offset), cross(offset, left)); }
    };
    std::vector<Wedge> wedges;
    loose_.clear();
    mesh.around(chosen.vertex, [&](Index e) {
        std::vector<Sample>& old = samples[triangle_of(e)];
        loose_.insert(loose_.end(), old.begin(), old.end());
        old = std::vector<Sample>();
        if (mesh.inside(e))
            wedges.push_back({mesh.position[mesh.to(e)] - chosen.position,
                              mesh.position[mesh.opposite(e)] - chosen.position, triangle_of(e)});
    });
    const Wedge* wedge = wedges.data();
    for (const Sample& sample : loose_) {
        const Point offset = sample.position - chosen.position;
        if (wedge->holds(offset) < 0)
            wedge = &*std::ranges::max_element(wedges, {}, [&](const Wedge& w) { return w.holds(offset); });
        samples[wedge->triangle].push_back(sample);
    }
}

} // namespace leadline
