#include "core/generalize/ridge.h"

#include "core/generalize/blend.h"
#include "core/generalize/impose.h"
#include "core/generalize/mould.h"
#include "core/geometry/offset.h"
#include "core/tin/laplace.h"
#include "core/tin/triangulator.h"

namespace leadline {
namespace {

/// Edges of this share of the flank's width show its section without facets.
constexpr double ridge_spacing = 1.0 / 6;
/// These bound the vertices of a very narrow ridge, and of a large area between its legs.
constexpr double most_edges_along = 1000;
constexpr double most_edges_across = 100;
/// The ridge's height is averaged over this share of the flank's width, or rough ground would rib the flanks.
constexpr double height_blur = 0.5;
/// Where the crest needs no lift, its section falls this many times as fast. The shoals then keep their own shapes.
constexpr double fall_at_tops = 3;
/// The share of the flank's width over which the ridge fades at the edge of a lasso.
constexpr double lasso_fade = 0.25;

/// How far within a region a point lies; not above 0 outside it.
double depth_within(const Region& region, Point p)
{
    if (region.everywhere())
        return infinity;
    double within = region.radius - distance_to_line(region.stroke, p);
    if (ring_contains(region.outline, p))
        within = std::max(within, std::min(distance_to_line(region.outline, p),
                                           Segment{region.outline.back(), region.outline.front()}.distance_to(p)));
    return within;
}

/// Whether an edge meets a leg of the crest in its first half.
bool crosses_near_start(const Segment& edge, const Segment& leg)
{
    const Point along = leg.b - leg.a;
    const double start = cross(along, edge.a - leg.a);
    const double end = cross(along, edge.b - leg.a);
    if (start * end > 0 || std::abs(start) > std::abs(end) || start == end)
        return false;
    const double reached = dot(between(edge.a, edge.b, start / (start - end)) - leg.a, along);
    return reached >= 0 && reached <= dot(along, along);
}

class Ridge {
public:
    Ridge(const Mesh& mesh, std::span<const Index> tops, const Region& area, const Region& region, double spacing);

    /// The point of the crest that is nearest to another.
    struct Foot {
        double gap = infinity;
        double depth = 0;  ///< that the crest is to have
        double height = 0; ///< of the ridge near there
    };
    Foot foot_of(Point p) const;
    double share_in_region(Point p) const
    {
        return 1 - fade_out(depth_within(region_, p) / (lasso_fade * area_.radius));
    }
    double depth(Point p, double ground) const;

private:
    struct Leg {
        Segment segment;
        double first_depth;
        double last_depth;
        std::vector<double> heights{}; ///< at even steps from end to end
    };

    const Region& area_;
    const Region& region_;
    std::vector<Leg> legs_;
    double highest_ = 0;
    Mesh tops_;
};

Ridge::Ridge(const Mesh& mesh, std::span<const Index> tops, const Region& area, const Region& region, double spacing)
    : area_(area), region_(region)
{
    Line positions;
    std::vector<double> depths;
    for (const Index v : tops) {
        positions.push_back(mesh.position[v]);
        depths.push_back(mesh.depth[v]);
    }
    const auto top_at = [&](Point p) {
        return depths[std::size_t(std::ranges::find(positions, p) - positions.begin())];
    };
    Line stations;
    std::vector<double> needs;
    Index hint = 0;
    for (std::size_t i = 1; i < area.stroke.size(); ++i) {
        const Segment segment{area.stroke[i - 1], area.stroke[i]};
        Leg& leg = legs_.emplace_back(Leg{segment, top_at(segment.a), top_at(segment.b)});
        leg.heights.resize(std::size_t(2 * distance(segment.a, segment.b) / spacing) + 2);
        for (std::size_t k = 0; k < leg.heights.size(); ++k) {
            const double fraction = double(k) / double(leg.heights.size() - 1);
            const double crest = std::lerp(leg.first_depth, leg.last_depth, fraction);
            stations.push_back(between(segment.a, segment.b, fraction));
            needs.push_back(depth_at(mesh, stations.back(), hint).value_or(crest) - crest);
        }
    }
    for (std::size_t i = 0; Leg & leg : legs_) {
        for (double& height : leg.heights) {
            double weights = 0;
            for (std::size_t k = 0; k < stations.size(); ++k) {
                const double weight = bell(distance(stations[i], stations[k]) / (height_blur * area.radius));
                height += weight * std::max(needs[k], 0.0);
                weights += weight;
            }
            height /= weights;
            highest_ = std::max(highest_, height);
            ++i;
        }
    }
    tops_ = delaunay_mesh(std::move(positions), std::move(depths));
}

Ridge::Foot Ridge::foot_of(Point p) const
{
    const Leg& leg = *std::ranges::min_element(legs_, {}, [&](const Leg& one) { return one.segment.distance_to(p); });
    const double fraction = leg.segment.nearest_fraction(p);
    const double place = fraction * double(leg.heights.size() - 1);
    const std::size_t k = std::min(std::size_t(place), leg.heights.size() - 2);
    return {leg.segment.distance_to(p), std::lerp(leg.first_depth, leg.last_depth, fraction),
            std::lerp(leg.heights[k], leg.heights[k + 1], place - double(k))};
}

double Ridge::depth(Point p, double ground) const
{
    const auto [gap, crest, height] = foot_of(p);
    if (!tops_.triangles.empty())
        if (const Location location = locate(tops_, p); on_surface(tops_, location))
            return ground - share_in_region(p) * std::max(0.0, ground - laplace_estimate(tops_, p, location));
    const double out = gap / area_.radius;
    // The fillet grows as the flank falls away, so nothing is lifted above the crest.
    const double fall = (height + fall_at_tops * (highest_ - height)) * out * out;
    return ground - share_in_region(p) * bell(out) * rounded_excess(ground - crest - fall, fall);
}

} // namespace

void raise_ridge(Surface& surface, std::span<const Index> tops, const Region& area, const Region& region,
                 Progress& progress)
{
    const Mesh& mesh = surface.mesh();
    const double spacing = std::max({ridge_spacing * area.radius, length_of(area.stroke) / most_edges_along,
                                     std::sqrt(std::abs(signed_area(area.outline))) / most_edges_across});
    const Ridge ridge(mesh, tops, area, region, spacing);
    const auto gap = [&](Point p) {
        return ring_contains(area.outline, p) ? 0 : distance_to_line(area.stroke, p) - area.radius;
    };
    const std::vector<Index> vertices = apply_mould(
        surface, {[&](Point p, double ground) { return ridge.depth(p, ground); }, gap, area.stroke, spacing}, progress);

    // Edges that cross the crest sag a little, which would part a contour at just the depth of the tops. Their nearer
    // ends form a chain, which is held up.
    for (const Index v : vertices) {
        const Point p = mesh.position[v];
        bool holds = false;
        mesh.around(v, [&](Index e) {
            for (std::size_t i = 1; i < area.stroke.size() && mesh.inside(e); ++i)
                for (const Index other : {mesh.to(e), mesh.opposite(e)})
                    holds =
                        holds || crosses_near_start({p, mesh.position[other]}, {area.stroke[i - 1], area.stroke[i]});
        });
        if (holds && ridge.share_in_region(p) == 1)
            lift_to(surface, {&v, 1}, ridge.foot_of(p).depth);
    }
}

} // namespace leadline
