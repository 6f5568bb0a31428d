#include "core/sheet/coastline.h"

#include "core/chart/paper.h"
#include "core/geometry/polygon_locator.h"

namespace leadline {

std::vector<Line> coastline_of(const Chart& chart, const SheetOptions& options, double scale)
{
    std::vector<Line> coast;
    if (chart.land.empty()) {
        for (const Polygon& polygon : options.water)
            coast.insert(coast.end(), polygon.rings.begin(), polygon.rings.end());
        return coast;
    }

    // Each edge is judged by its middle, and by a point just off the land, which lies on its left.
    const double hair = Paper{scale}.mm(0.01);
    std::vector<SegmentIndex::Entry> edges;
    for (const Polygon& polygon : chart.land)
        for (const Line& ring : polygon.rings)
            SegmentIndex::append(edges, ring, 0);
    Line middles;
    Line offshore;
    for (const auto& [edge, owner] : edges) {
        const Point along = (edge.b - edge.a) * (hair / distance(edge.a, edge.b));
        offshore.push_back(middles.emplace_back(between(edge.a, edge.b, 0.5)) + Point{along.y, -along.x});
    }
    std::vector<const Polygon*> known;
    known.reserve(chart.areas.size() + options.water.size() + options.outlined_land.size());
    for (const DepthArea& area : chart.areas)
        known.push_back(&area.polygon);
    for (const std::vector<Polygon>* outlines : {&options.water, &options.outlined_land})
        for (const Polygon& polygon : *outlines)
            known.push_back(&polygon);
    std::vector<std::uint8_t> is_known(edges.size());
    PolygonLocator(known).locate(middles, hair, [&](std::size_t i, const PolygonLocator::Hits& hits) {
        is_known[i] = hits.beside.empty() ? 0 : 1;
    });
    const std::vector<std::uint8_t> inland = PolygonLocator(chart.land).covers(offshore);

    for (std::size_t i = 0; i < edges.size(); ++i) {
        if (is_known[i] == 0 || inland[i] != 0)
            continue;
        if (coast.empty() || coast.back().back() != edges[i].segment.a)
            coast.push_back({edges[i].segment.a});
        coast.back().push_back(edges[i].segment.b);
    }
    return coast;
}

} // namespace leadline
