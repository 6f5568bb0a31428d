#include "core/generalize/impose.h"

#include "core/base/assertion.h"
#include "core/chart/levels.h"
#include "core/edit/vertices.h"
#include "core/geometry/polygon_locator.h"
#include "core/tin/cutter.h"

// A contour can follow a ring only if the triangles have edges along it. So all rings are first cut in, which changes
// no depth; then the vertices on and within each ring are lifted to its level.

namespace leadline {

namespace {

bool is_deeper(double depth, double level)
{
    return depth - level_offset > level;
}

/// Cuts along the stretches of rings that matter: where the contour is to move, and where a shoaler one's moving would
/// otherwise drag it along.
class RingCutter {
public:
    RingCutter(Surface& surface, const ImposeOptions& options)
        : mesh_(surface.mesh()), region_(options.region), cutter_(surface, options.tolerance)
    {
    }

    /// Returns the vertices along the cuts.
    std::vector<Index> cut(const Shape& shape)
    {
        std::vector<Index> path;
        for (const Line& ring : shape.rings) {
            for (std::size_t i = 1; i < ring.size(); ++i) {
                if (!matters({ring[i - 1], ring[i]}, shape.level))
                    continue;
                // A cut stops at the boundary, so each stretch is cut from both its ends.
                const std::array ends{cutter_.vertex_at(ring[i - 1]), cutter_.vertex_at(ring[i])};
                for (std::size_t end = 0; end < 2; ++end) {
                    if (ends[end] == no_index)
                        continue;
                    path.push_back(ends[end]);
                    const Index other = ends[1 - end];
                    Point goal = ring[i - end];
                    if (other != no_index)
                        goal = mesh_.position[other];
                    cutter_.cut(ends[end], goal, path);
                    if (path.back() == other)
                        break;
                }
            }
        }
        cutter_.finish();
        rising_.resize(mesh_.vertex_count());
        for (const Index v : path)
            rising_[v] = rising_[v] || is_deeper(mesh_.depth[v], shape.level);
        return path;
    }

    /// Gives each edge that leaves the shape from a vertex of its `path`, and ends in it again, a vertex in its middle.
    void split_spans(const Shape& shape, std::span<const Index> path, double tolerance)
    {
        std::vector<bool> on_path(mesh_.vertex_count());
        for (const Index v : path)
            on_path[v] = true;
        std::vector<std::pair<Index, Index>> spans;
        Line middles;
        for (const Index v : path) {
            mesh_.around(v, [&](Index e) {
                const Index other = mesh_.to(e);
                if ((on_path[other] ? v < other : !is_deeper(mesh_.depth[other], shape.level)) &&
                    is_deeper((mesh_.depth[v] + mesh_.depth[other]) / 2, shape.level)) {
                    spans.emplace_back(v, other);
                    middles.push_back(between(mesh_.position[v], mesh_.position[other], 0.5));
                }
            });
        }
        const Polygon all{shape.rings};
        std::vector<std::uint8_t> outside(middles.size());
        // A cut strays from its ring by the tolerance at most.
        PolygonLocator({&all, 1}).locate(middles, 1.5 * tolerance,
                                         [&](std::size_t i, const PolygonLocator::Hits& hits) {
                                             outside[i] = hits.holding.empty() && hits.beside.empty();
                                         });
        for (std::size_t i = 0; i < spans.size(); ++i) {
            Index e = outside[i] != 0 ? edge_between(mesh_, spans[i].first, spans[i].second) : no_index;
            if (e != no_index && !mesh_.inside(e))
                e = mesh_.twin(e);
            if (mesh_.inside(e))
                cutter_.vertex_on(e, 0.5);
        }
        cutter_.finish();
    }

private:
    /// Cutting where the contour stays put would only add vertices. A stretch matters if it runs through water deeper
    /// than the level, or through a triangle with a corner that an earlier level is going to lift.
    bool matters(const Segment& stretch, double level)
    {
        if (!region_.contains(stretch.a) && !region_.contains(stretch.b))
            return false;
        const auto rises = [&](Index v) { return v < rising_.size() && rising_[v]; };
        const auto disturbed = [&](Index t) { return std::ranges::any_of(mesh_.triangles[t].corner, rises); };
        // Either end may lie off the surface. One walk covers the whole stretch.
        bool walked = false;
        for (const Segment& way : {stretch, Segment{stretch.b, stretch.a}}) {
            const auto depth = depth_at(mesh_, way.a, hint_);
            if (!depth)
                continue;
            if (is_deeper(*depth, level) || disturbed(hint_))
                return true;
            if (std::exchange(walked, true))
                continue;
            edges_crossed(mesh_, hint_, way, crossed_);
            for (const Index e : crossed_)
                if (mesh_.inside(e) && (disturbed(triangle_of(e)) ||
                                        is_deeper(std::lerp(mesh_.depth[mesh_.from(e)], mesh_.depth[mesh_.to(e)],
                                                            crossing_fraction(mesh_, e, way)),
                                                  level)))
                    return true;
        }
        return false;
    }

    const Mesh& mesh_;
    const Region& region_;
    Cutter cutter_;
    std::vector<bool> rising_; ///< the vertices on earlier cuts that are going to be lifted
    std::vector<Index> crossed_;
    Index hint_ = 0;
};

std::vector<Index> vertices_to_lift(const Mesh& mesh, const Shape& shape, std::vector<Index> on_rings,
                                    const Region& region)
{
    Box box;
    for (const Line& ring : shape.rings)
        box.add(bounds(ring));
    std::vector<Index> deep;
    std::vector<Point> positions;
    mesh.each_vertex_in(box, [&](Index v) {
        if (mesh.in_use(v) && is_deeper(mesh.depth[v], shape.level)) {
            deep.push_back(v);
            positions.push_back(mesh.position[v]);
        }
    });
    const std::vector<std::uint8_t> within = within_rings(shape.rings, positions);
    for (std::size_t i = 0; i < deep.size(); ++i)
        if (within[i] != 0)
            on_rings.push_back(deep[i]);
    std::erase_if(on_rings, [&](Index v) {
        return !is_deeper(mesh.depth[v], shape.level) || !region.contains(mesh.position[v]);
    });
    return on_rings;
}

} // namespace

std::vector<std::uint8_t> within_rings(std::span<const Line> rings, std::span<const Point> points)
{
    const Polygon all{{rings.begin(), rings.end()}};
    return PolygonLocator({&all, 1}).covers(points);
}

void lift_to(Surface& surface, std::span<const Index> vertices, double level)
{
    for (const Index v : vertices)
        if (surface.mesh().role[v] != Role::shoreline)
            surface.set_depth(v, std::min(surface.mesh().depth[v], level));
}

void impose(Surface& surface, std::span<const Shape> shapes, const ImposeOptions& options, Progress& progress)
{
    // RingCutter relies on having seen the shoaler levels.
    LEADLINE_ASSERT(std::ranges::is_sorted(shapes, {}, &Shape::level));
    const Mesh& mesh = surface.mesh();
    RingCutter cutter(surface, options);
    std::vector<std::vector<Index>> paths;
    for (const Shape& shape : shapes) {
        progress.report("Cutting contours in", double(paths.size()) / double(shapes.size()));
        paths.push_back(cutter.cut(shape));
    }
    for (std::size_t i = 0; i < shapes.size() && options.keeps_hollows; ++i)
        cutter.split_spans(shapes[i], paths[i], options.tolerance);

    // Every patch is judged on the surface as it was, before any is lifted.
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        progress.report("Lifting", double(i) / double(shapes.size()));
        paths[i] = vertices_to_lift(mesh, shapes[i], std::move(paths[i]), options.region);
        if (!options.allows)
            continue;
        // A remedy is a patch of vertices that hang together. Half of one would look worse than none.
        std::vector<bool> waiting(mesh.vertex_count());
        for (const Index v : paths[i])
            waiting[v] = true;
        for (const Index start : std::exchange(paths[i], {})) {
            if (!waiting[start])
                continue;
            const std::vector<Index> patch = connected_vertices(mesh, start, [&](Index v) { return bool(waiting[v]); });
            for (const Index v : patch)
                waiting[v] = false;
            if (options.allows(shapes[i].level, patch))
                paths[i].insert(paths[i].end(), patch.begin(), patch.end());
        }
    }
    for (std::size_t i = 0; i < shapes.size(); ++i)
        lift_to(surface, paths[i], shapes[i].level);
}

} // namespace leadline
