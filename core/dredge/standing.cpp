#include "core/dredge/standing.h"

#include "core/dredge/design_overlay.h"
#include "core/geometry/disjoint_sets.h"

namespace leadline {

namespace {

/// What stands above the design in one block of triangles. Triangles that follow each other mostly share an edge, and
/// are then one run, which keeps the lists short.
struct StandingRuns {
    struct Member {
        Index triangle;
        Index run;
    };
    /// How much the volume moves with the depths of a triangle's corners.
    struct Influence {
        Index triangle;
        std::array<double, 3> areas;
    };

    std::vector<HighSpot> runs;
    std::vector<Member> members;
    std::vector<Influence> influences; ///< only if the deviation is wanted
    Line daylight;                     ///< where the slopes leave the bed
    Line above;
};

void merge_into(HighSpot& spot, const HighSpot& other)
{
    const HighSpot top = other.height > spot.height ? other : spot;
    spot = {top.position, top.depth, top.height, spot.area + other.area, spot.volume + other.volume};
}

/// A shape without area has its first corner for a centroid.
std::pair<double, Point> area_and_centroid(std::span<const Point> shape)
{
    double twice = 0;
    Point moment;
    for (std::size_t i = 2; i < shape.size(); ++i) {
        const double part = std::max(0.0, cross(shape[i - 1] - shape[0], shape[i] - shape[0]));
        twice += part;
        moment = moment + (shape[0] + shape[i - 1] + shape[i]) * part;
    }
    return {twice / 2, twice > 0 ? moment * (1 / (3 * twice)) : shape[0]};
}

HighSpot& run_of(StandingRuns& found, const Mesh& mesh, Index t)
{
    const Index last = found.members.empty() ? no_index : found.members.back().triangle;
    if (t != last) {
        const auto leads_back = [&](Index twin) { return triangle_of(twin) == last; };
        if (std::ranges::none_of(mesh.triangles[t].twin, leads_back))
            found.runs.emplace_back();
        found.members.push_back({t, Index(found.runs.size() - 1)});
    }
    return found.runs.back();
}

void add_standing(StandingRuns& found, const BedPart& part, const Measured& bed, Point origin)
{
    const Linear height = part.facet.value - part.depth;
    Range heights;
    Point top;
    for (const Point p : part.shape) {
        if (height.at(p) > heights.max)
            top = p;
        heights.add(height.at(p));
    }
    if (heights.max < hair)
        return;
    std::span<const Point> shape = part.shape;
    if (heights.min < 0) {
        clip(part.shape, height, found.above);
        shape = found.above;
        for (const Point p : part.facet.on_slope ? shape : shape.first(0))
            found.daylight.push_back(origin + p);
    }
    const auto [area, centroid] = area_and_centroid(shape);
    merge_into(run_of(found, *bed.mesh, part.triangle),
               {origin + top, part.depth.at(top), heights.max, area, area * height.at(centroid)});
    if (bed.sigmas.empty())
        return;
    std::array<double, 3> areas = barycentric(*bed.mesh, part.triangle, origin + centroid);
    for (double& share : areas)
        share = std::clamp(share, 0.0, 1.0) * area;
    found.influences.push_back({part.triangle, areas});
}

/// What stands in triangles that share an edge counts as one.
std::vector<HighSpot> joined_spots(const Mesh& mesh, std::span<const StandingRuns> blocks)
{
    std::size_t count = 0;
    for (const StandingRuns& block : blocks)
        count += block.runs.size();
    DisjointSets groups(count);
    std::vector<Index> run_in(mesh.triangle_count(), no_index);
    for (Index first = 0; const StandingRuns& block : blocks) {
        for (const auto [t, run] : block.members) {
            run_in[t] = first + run;
            for (const Index twin : mesh.triangles[t].twin)
                if (triangle_of(twin) < t && run_in[triangle_of(twin)] != no_index)
                    groups.join(first + run, run_in[triangle_of(twin)]);
        }
        first += Index(block.runs.size());
    }
    std::vector<HighSpot> spots;
    std::vector<Index>& spot_of = run_in; // there are no more runs than triangles
    for (Index i = 0; const StandingRuns& block : blocks) {
        for (const HighSpot& run : block.runs) {
            const Index group = groups.group_of(i);
            if (group == i++) {
                spot_of[group] = Index(spots.size());
                spots.emplace_back();
            }
            merge_into(spots[spot_of[group]], run);
        }
    }
    // Less would be listed as a height of 0.000, and comes of rounding a position or a depth in a file.
    constexpr double least_height = 0.0005;
    std::erase_if(spots, [](const HighSpot& spot) { return spot.height < least_height; });
    std::ranges::stable_sort(spots, std::greater{}, &HighSpot::height);
    return spots;
}

double sigma_of_volume(const Measured& bed, std::span<const StandingRuns> blocks)
{
    std::vector<double> shares(bed.sigmas.size());
    for (const StandingRuns& block : blocks)
        for (const auto& [t, areas] : block.influences)
            for (std::size_t k = 0; k < 3; ++k)
                shares[bed.mesh->triangles[t].corner[k]] += areas[k];
    double variance = 0;
    for (std::size_t v = 0; v < shares.size(); ++v)
        variance += std::pow(shares[v] * bed.sigmas[v], 2);
    return std::sqrt(variance);
}

/// Few triangles are outside, so it is they that look at their neighbours.
std::vector<Index> edges_of_survey(const Mesh& mesh)
{
    std::vector<Index> edges;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const Triangle& triangle = mesh.triangles[t];
        for (Index k = 0; k < 3; ++k) {
            if (triangle.inside != 0 && triangle.twin[k] == no_index)
                edges.push_back(3 * t + k);
            else if (triangle.inside == 0 && mesh.inside(triangle.twin[k]))
                edges.push_back(triangle.twin[k]);
        }
    }
    return edges;
}

} // namespace

Standing find_standing(const Measured& bed, const Design& design, Progress& progress)
{
    const auto blocks =
        sums_over_parts<StandingRuns>(*bed.mesh, design, progress, [&](StandingRuns& found, const BedPart& part) {
            add_standing(found, part, bed, design.origin);
        });
    Line daylight;
    for (const StandingRuns& block : blocks)
        daylight.insert(daylight.end(), block.daylight.begin(), block.daylight.end());
    return {joined_spots(*bed.mesh, blocks), bed.sigmas.empty() ? no_value : sigma_of_volume(bed, blocks),
            convex_hull(std::move(daylight))};
}

std::vector<Segment> open_edges(const Mesh& bed, const Design& design)
{
    std::vector<Segment> open;
    std::vector<Index> near;
    if (!design.has_slopes)
        return open;
    for (const Index e : edges_of_survey(bed)) {
        const Segment edge{bed.position[bed.from(e)] - design.origin, bed.position[bed.to(e)] - design.origin};
        const Linear depth = Linear::ahead_of(edge.a, unit(edge.b - edge.a)) *
                                 ((bed.depth[bed.to(e)] - bed.depth[bed.from(e)]) / bed.edge_length(e)) +
                             bed.depth[bed.from(e)];
        design.index.find(edge.bounds().grown(hair), near);
        std::vector<Range> stretches;
        for (const Index place : near) {
            const Facet& facet = design.facets[place];
            std::vector<Linear> bounds = sides_of(facet.shape);
            // A slope that only touches the bed there has ended.
            bounds.push_back(facet.value + (design.overdredge - same_position) - depth);
            if (const Range stretch = stretch_within(edge, bounds); !stretch.empty())
                stretches.push_back(stretch);
        }
        // An edge that runs between two facets is found in both.
        std::ranges::sort(stretches, {}, &Range::min);
        double reached = 0;
        for (const auto [from, to] : stretches) {
            if ((to - std::max(from, reached)) * bed.edge_length(e) > same_position)
                open.push_back({design.origin + between(edge.a, edge.b, std::max(from, reached)),
                                design.origin + between(edge.a, edge.b, to)});
            reached = std::max(reached, to);
        }
    }
    return open;
}

} // namespace leadline
