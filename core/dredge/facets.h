#pragma once

#include "core/dredge/convex.h"
#include "core/geometry/segment_index.h"
#include "core/tin/plane.h"

namespace leadline {

/// A convex piece of a surface that is made of planes.
struct Facet {
    Line shape;
    Linear value{};
    Index owner = 0;   ///< what it is counted with
    Index station = 0; ///< likewise, along the centre line
    bool on_slope = false;
};

/// A triangle's depths, for offsets from an origin.
inline Linear plane_over(const std::array<Point, 3>& offsets, const Mesh& mesh, Index t)
{
    const auto& [a, b, c] = mesh.triangles[t].corner;
    const Plane plane(offsets, {mesh.depth[a], mesh.depth[b], mesh.depth[c]});
    return {plane.gradient, plane.at({})};
}

inline std::array<Point, 3> offsets_from(Point origin, const Mesh& mesh, Index t)
{
    const auto [a, b, c] = mesh.corners(t);
    return {a - origin, b - origin, c - origin};
}

/// Appends the inside triangles of a mesh, with their depths.
void add_facets(const Mesh& mesh, Point origin, Index owner, std::vector<Facet>& facets);

/// Finds facets by their bounds. Each entry has the place of its facet.
SegmentIndex index_of_facets(std::span<const Facet> facets);

/// What is left of facets that overlap when each place goes to the one with the lowest value there.
std::vector<Facet> lower_envelope(std::span<const Facet> facets, Progress& progress);

/// The parts of facets within each of some zones, which must not overlap. Each takes its `label` from the zone.
std::vector<Facet> cut_by_zones(std::span<const Facet> facets, std::span<const Facet> zones, Index Facet::*label,
                                Progress& progress);

} // namespace leadline
