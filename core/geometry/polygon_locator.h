#pragma once

#include "core/geometry/segment_index.h"

#include <functional>

namespace leadline {

/// Finds the polygons that hold each of many points, exactly. The polygons may overlap or be invalid (the even-odd
/// rule applies). It steps from each point to the next, so it is fast when the points come in a spatial order.
class PolygonLocator {
public:
    explicit PolygonLocator(std::span<const Polygon> polygons);
    explicit PolygonLocator(std::span<const Polygon* const> polygons);

    struct Hits {
        std::span<const Index> holding; ///< the polygons that contain the point
        std::span<const Index> beside;  ///< those with an edge within the tolerance; may repeat
    };

    /// Calls `visit(i, hits)` for every point, on several threads.
    void locate(std::span<const Point> points, double tolerance,
                const std::function<void(std::size_t, const Hits&)>& visit) const;

    /// For each point, 1 if some polygon holds it.
    std::vector<std::uint8_t> covers(std::span<const Point> points) const;

    const SegmentIndex& edges() const { return edges_; }

private:
    SegmentIndex edges_;
};

} // namespace leadline
