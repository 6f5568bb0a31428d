#include "core/geometry/hilbert.h"
#include "core/geometry/polygon_locator.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

class PolygonLocatorTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void agreesWithRayCastingOnTangledPolygons()
    {
        // Whole numbers put many points on edges and corners, where the walk must not lose count.
        std::mt19937 random(1);
        std::vector<Polygon> polygons(6);
        for (Polygon& polygon : polygons) {
            Line& ring = polygon.rings.emplace_back();
            for (int i = 0; i < 9; ++i)
                ring.push_back({double(random() % 20), double(random() % 20)});
            ring.push_back(ring.front());
        }
        std::vector<Point> points = grid_points(41, 41, 0.5);
        std::ranges::shuffle(points, random);
        std::vector<std::vector<Index>> holding(points.size());
        std::vector<std::vector<Index>> beside(points.size());
        PolygonLocator(polygons).locate(points, 1e-6, [&](std::size_t i, const PolygonLocator::Hits& hits) {
            holding[i].assign(hits.holding.begin(), hits.holding.end());
            beside[i].assign(hits.beside.begin(), hits.beside.end());
        });
        for (std::size_t i = 0; i < points.size(); ++i) {
            for (Index k = 0; k < polygons.size(); ++k) {
                const bool on_edge = distance_to_line(polygons[k].rings[0], points[i]) < 1e-6;
                QCOMPARE(std::ranges::count(beside[i], k) > 0, on_edge);
                if (!on_edge)
                    QCOMPARE(std::ranges::count(holding[i], k) > 0, ring_contains(polygons[k].rings[0], points[i]));
            }
        }
    }

    void findsTheNearestSegment()
    {
        const Line line = random_points(200, 100, 2);
        std::vector<SegmentIndex::Entry> entries;
        SegmentIndex::append(entries, line, 0);
        const SegmentIndex index(entries);
        for (const Point p : random_points(200, 140, 3, {-20, -20}))
            QCOMPARE(entries[index.nearest(p)].segment.distance_to(p), distance_to_line(line, p));
    }

    void hilbertOrderStepsFromCellToCell()
    {
        const std::vector<Point> points = grid_points(16, 16);
        const std::vector<Index> order = hilbert_order(points);
        for (std::size_t i = 1; i < order.size(); ++i)
            QCOMPARE(distance(points[order[i - 1]], points[order[i]]), 1.0);
    }
};

QTEST_GUILESS_MAIN(PolygonLocatorTest)
#include "polygon_locator_test.moc"
