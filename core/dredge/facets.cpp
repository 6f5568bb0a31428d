#include "core/dredge/facets.h"

#include <utility>

namespace leadline {

namespace {

/// Whether two planes differ only by rounding, as those of two sides of a toe that lie on one line.
bool coincide(const Linear& a, const Linear& b)
{
    constexpr double same_direction = 1e-9; // a hair in a kilometre
    return distance(a.gradient, b.gradient) < same_direction && std::abs(a.constant - b.constant) < hair;
}

/// Appends what lies beyond any of the bounds, in convex pieces.
void add_remainder(Line shape, std::span<const Linear> bounds, std::vector<Line>& pieces)
{
    // A shape that loses nothing stays in one piece.
    if (clipped(shape, bounds).empty()) {
        pieces.push_back(std::move(shape));
        return;
    }
    for (const Linear& bound : bounds) {
        if (Line beyond = clipped(shape, -bound); !beyond.empty())
            pieces.push_back(std::move(beyond));
        shape = clipped(std::move(shape), bound);
    }
}

} // namespace

void add_facets(const Mesh& mesh, Point origin, Index owner, std::vector<Facet>& facets)
{
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        const std::array<Point, 3> corners = offsets_from(origin, mesh, t);
        if (thickness(corners[0], corners[1], corners[2]) > hair)
            facets.push_back({{corners.begin(), corners.end()}, plane_over(corners, mesh, t), owner});
    }
}

SegmentIndex index_of_facets(std::span<const Facet> facets)
{
    std::vector<SegmentIndex::Entry> diagonals(facets.size());
    for (Index i = 0; i < facets.size(); ++i) {
        const Box box = bounds(facets[i].shape);
        diagonals[i] = {{box.min, box.max}, i};
    }
    return SegmentIndex(std::move(diagonals));
}

std::vector<Facet> lower_envelope(std::span<const Facet> facets, Progress& progress)
{
    const SegmentIndex index = index_of_facets(facets);
    std::vector<Facet> envelope;
    std::vector<Index> rivals;
    for (Index i = 0; i < facets.size(); ++i) {
        progress.report("Laying out the design", double(i) / double(facets.size()));
        const Facet& facet = facets[i];
        index.find(bounds(facet.shape), rivals);
        // Neighbours along a line take the most, and so leave the others the least to splinter.
        std::ranges::sort(rivals, {}, [i](Index j) { return std::pair(std::max(i, j) - std::min(i, j), j); });
        std::vector<Line> pieces{facet.shape};
        for (const Index j : rivals) {
            const bool tie = coincide(facet.value, facets[j].value);
            if (tie && j >= i)
                continue;
            std::vector<Linear> lost = sides_of(facets[j].shape);
            if (!tie)
                lost.insert(lost.begin(), facet.value - facets[j].value);
            for (Line& piece : std::exchange(pieces, {}))
                add_remainder(std::move(piece), lost, pieces);
        }
        for (Line& piece : pieces)
            envelope.push_back({std::move(piece), facet.value, facet.owner, facet.station, facet.on_slope});
    }
    return envelope;
}

std::vector<Facet> cut_by_zones(std::span<const Facet> facets, std::span<const Facet> zones, Index Facet::*label,
                                Progress& progress)
{
    const SegmentIndex index = index_of_facets(zones);
    std::vector<std::vector<Linear>> sides(zones.size());
    std::ranges::transform(zones, sides.begin(), sides_of, &Facet::shape);
    std::vector<Facet> parts;
    std::vector<Index> near;
    for (std::size_t i = 0; i < facets.size(); ++i) {
        if (i % 1024 == 0)
            progress.report("Laying out the design", double(i) / double(facets.size()));
        index.find(bounds(facets[i].shape), near);
        for (const Index zone : near) {
            if (Line part = clipped(facets[i].shape, sides[zone]); !part.empty()) {
                parts.emplace_back(facets[i]).shape = std::move(part);
                parts.back().*label = zones[zone].*label;
            }
        }
    }
    return parts;
}

} // namespace leadline
