#include "core/dredge/standing.h"

#include "core/dredge/design_overlay.h"
#include "core/geometry/disjoint_sets.h"

namespace leadline {

namespace {

/// What stands above the design within one triangle.
struct StandingPart {
    Index triangle;
    HighSpot spot{};
    Point moment{}; ///< its centroid, times its area
};

struct StandingParts {
    std::vector<StandingPart> parts;
    Line on_slopes;
    Line above;
};

void merge_into(HighSpot& spot, const HighSpot& other)
{
    const HighSpot top = other.height > spot.height ? other : spot;
    spot = {top.position, top.depth, top.height, spot.area + other.area, spot.volume + other.volume};
}

void add_standing(StandingParts& found, const BedPart& part, Point origin)
{
    const Linear height = part.facet.value - part.depth;
    const Point top = std::ranges::max(part.shape, {}, [&](Point p) { return height.at(p); });
    if (height.at(top) < hair)
        return;
    if (found.parts.empty() || found.parts.back().triangle != part.triangle)
        found.parts.push_back({part.triangle});
    Line& shape = found.above;
    clip(part.shape, height, shape);
    StandingPart& standing = found.parts.back();
    merge_into(standing.spot,
               {origin + top, part.depth.at(top), height.at(top), area_of_convex(shape), integral(shape, height)});
    standing.moment = standing.moment + Point{integral(shape, {{1, 0}}), integral(shape, {{0, 1}})};
    if (part.facet.on_slope)
        for (const Point p : shape)
            found.on_slopes.push_back(origin + p);
}

/// Parts in triangles that share an edge count as one.
std::vector<HighSpot> joined_spots(const Mesh& mesh, std::span<const StandingPart* const> parts)
{
    std::vector<Index> part_in(mesh.triangle_count(), no_index);
    DisjointSets groups(parts.size());
    for (Index i = 0; i < parts.size(); ++i) {
        part_in[parts[i]->triangle] = i;
        for (const Index twin : mesh.triangles[parts[i]->triangle].twin)
            if (twin != no_index && part_in[triangle_of(twin)] != no_index)
                groups.join(i, part_in[triangle_of(twin)]);
    }
    std::vector<HighSpot> spots;
    std::vector<std::size_t> spot_of(parts.size());
    for (Index i = 0; i < parts.size(); ++i) {
        if (groups.group_of(i) == i) {
            spot_of[i] = spots.size();
            spots.emplace_back();
        }
        merge_into(spots[spot_of[groups.group_of(i)]], parts[i]->spot);
    }
    // Less would be listed as a height of 0.000, and comes of rounding a position or a depth in a file.
    constexpr double least_height = 0.0005;
    std::erase_if(spots, [](const HighSpot& spot) { return spot.height < least_height; });
    std::ranges::stable_sort(spots, std::greater{}, &HighSpot::height);
    return spots;
}

/// A vertex's depth moves the volume by its share of the area that stands above the design.
double sigma_of_volume(const Measured& bed, std::span<const StandingPart* const> parts, Point origin)
{
    std::vector<double> shares(bed.sigmas.size());
    for (const StandingPart* part : parts) {
        const double area = part->spot.area;
        if (!(area > 0))
            continue;
        const auto weights = barycentric(*bed.mesh, part->triangle, origin + part->moment * (1 / area));
        for (std::size_t k = 0; k < 3; ++k)
            shares[bed.mesh->triangles[part->triangle].corner[k]] += std::clamp(weights[k], 0.0, 1.0) * area;
    }
    double variance = 0;
    for (std::size_t v = 0; v < shares.size(); ++v)
        variance += std::pow(shares[v] * bed.sigmas[v], 2);
    return std::sqrt(variance);
}

} // namespace

Standing find_standing(const Measured& bed, const Design& design, Progress& progress)
{
    const auto blocks =
        sums_over_parts<StandingParts>(*bed.mesh, design, progress, [&](StandingParts& found, const BedPart& part) {
            add_standing(found, part, design.origin);
        });
    std::vector<const StandingPart*> parts;
    Line on_slopes;
    for (const StandingParts& block : blocks) {
        for (const StandingPart& part : block.parts)
            parts.push_back(&part);
        on_slopes.insert(on_slopes.end(), block.on_slopes.begin(), block.on_slopes.end());
    }
    return {joined_spots(*bed.mesh, parts), bed.sigmas.empty() ? no_value : sigma_of_volume(bed, parts, design.origin),
            on_slopes.empty() ? Line{} : convex_hull(std::move(on_slopes))};
}

std::vector<Segment> open_edges(const Mesh& bed, const Design& design)
{
    std::vector<Segment> open;
    std::vector<Index> near;
    for (Index e = 0; e < bed.edge_count() && design.has_slopes; ++e) {
        if (!bed.on_boundary(e))
            continue;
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
