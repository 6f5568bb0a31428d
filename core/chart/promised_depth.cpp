#include "core/chart/promised_depth.h"

#include "core/base/assertion.h"
#include "core/geometry/predicates.h"
#include "core/platform/parallel.h"

#include <set>

namespace leadline {
namespace {

struct Side {
    Index contour;
    bool left;
    double distance;
    bool beyond_end = false;
};

/// `first[c]` is the first entry of contour c, and `first[c + 1]` one past its last.
Side side_of_nearest(const SegmentIndex& index, std::span<const Index> first, Point p)
{
    const auto& entries = index.entries();
    const Index nearest = index.nearest(p);
    const auto& [segment, contour] = entries[nearest];
    Side side{contour, orientation(segment.a, segment.b, p) > 0, segment.distance_to(p)};

    // Beyond a corner the nearest segment's own line can mislead; the point is on the corner's outer side.
    const double fraction = segment.nearest_fraction(p);
    const Index count = first[contour + 1] - first[contour];
    const Index following = first[contour] + (nearest - first[contour] + 1) % count;
    const Index preceding = first[contour] + (nearest - first[contour] + count - 1) % count;
    const Segment& in = fraction == 0 ? entries[preceding].segment : segment;
    const Segment& out = fraction == 0 ? segment : entries[following].segment;
    side.beyond_end = (fraction == 0 || fraction == 1) && in.b != out.a;
    if ((fraction == 0 || fraction == 1) && in.b == out.a)
        if (const int turn = orientation(in.a, in.b, out.b); turn != 0)
            side.left = turn < 0;
    return side;
}

} // namespace

std::vector<const Polygon*> polygons_in(std::span<const DepthArea> areas)
{
    std::vector<const Polygon*> polygons(areas.size());
    std::ranges::transform(areas, polygons.begin(), [](const DepthArea& area) { return &area.polygon; });
    return polygons;
}

std::vector<double> promised_by_areas(std::span<const DepthArea> areas, const PolygonLocator& locator,
                                      std::span<const Point> positions, double tolerance)
{
    std::vector<double> promised(positions.size(), infinity);
    locator.locate(positions, tolerance, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        for (const auto& found : {hits.holding, hits.beside})
            for (const Index area : found)
                promised[i] = std::min(promised[i], areas[area].least);
    });
    return promised;
}

std::vector<ContourSide> sides_of_contours(std::span<const Contour> contours, std::span<const Point> positions,
                                           std::span<const double> depths, double tolerance)
{
    LEADLINE_ASSERT(depths.size() == positions.size());
    std::vector<SegmentIndex::Entry> entries;
    std::vector<Index> first{0};
    for (Index c = 0; c < contours.size(); ++c) {
        SegmentIndex::append(entries, contours[c].points, c);
        first.push_back(Index(entries.size()));
    }
    if (entries.empty())
        return {};
    const SegmentIndex index(std::move(entries));
    std::vector<Side> sides(positions.size());
    parallel_for(sides.size(), [&](std::size_t i) { sides[i] = side_of_nearest(index, first, positions[i]); });

    // Per contour and side, the soundings' offsets from the level. A side without soundings counts as at the level.
    struct Mean {
        double sum = 0;
        double count = 0;
        double value() const { return count > 0 ? sum / count : 0; }
    };
    std::vector<std::array<Mean, 2>> offsets(contours.size());
    for (std::size_t i = 0; i < sides.size(); ++i) {
        Mean& mean = offsets[sides[i].contour][sides[i].left ? 0 : 1];
        mean.sum += depths[i] - contours[sides[i].contour].level;
        ++mean.count;
    }
    std::vector<ContourSide> found(sides.size());
    std::ranges::transform(sides, found.begin(), [&](const Side& side) {
        const auto& [left, right] = offsets[side.contour];
        return ContourSide{side.contour, side.left == (left.value() >= right.value()) && side.distance > tolerance,
                           side.beyond_end};
    });
    return found;
}

std::vector<double> promised_by_contours(std::span<const Contour> contours, std::span<const Point> positions,
                                         std::span<const double> depths, double tolerance)
{
    std::set<double> levels{-infinity};
    for (const Contour& contour : contours)
        levels.insert(contour.level);
    std::vector<double> promised(positions.size(), infinity);
    std::ranges::transform(sides_of_contours(contours, positions, depths, tolerance), promised.begin(),
                           [&](const ContourSide& side) {
                               const double level = contours[side.contour].level;
                               return side.deep ? level : *std::prev(levels.find(level));
                           });
    return promised;
}

} // namespace leadline
