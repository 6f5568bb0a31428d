#include "core/chart/snap.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

class SnapTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void contoursThatRoundingJoinsArePartedSeaward_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (unsigned seed = 0; seed < 40; ++seed)
            QTest::addRow("%u", seed) << seed;
    }

    /// Whole depths at the levels give saddles and rings far smaller than a step, and every other seed has cliffs.
    void contoursThatRoundingJoinsArePartedSeaward()
    {
        QFETCH(const unsigned, seed);
        std::mt19937 random(seed);
        const double deep = seed % 2 == 0 ? 1 : 3000;
        const Document document = document_of(
            survey_of(grid_points(9, 9), [&](Point) { return random() % 4 == 0 ? 5 * deep : double(random() % 5); }));
        const Chart exact = draw_chart(document.mesh(), std::array{1.0, 2.0, 3.0});
        Chart chart = exact;
        const double steps = 128;
        snap_to_lattice(chart, steps);

        QVERIFY_NO_FAULT(geos_fault(chart, 64));
        for (const Line* line : chart.lines())
            for (const Point p : *line)
                QVERIFY(p.x * steps == std::round(p.x * steps) && p.y * steps == std::round(p.y * steps));
        // No water gets deeper, but for the step by which rounding moves a line.
        for (const Point p : random_points(300, 8, seed)) {
            const auto least_at = [&](const Chart& of) {
                return std::ranges::find_if(of.areas,
                                            [&](const DepthArea& area) {
                                                return std::ranges::count_if(area.polygon.rings, [&](const Line& ring) {
                                                           return ring_contains(ring, p);
                                                       }) == 1;
                                            })
                    ->least;
            };
            QVERIFY(least_at(chart) <= least_at(exact) ||
                    std::ranges::any_of(exact.contours, [&](const Contour& contour) {
                        return distance_to_line(contour.points, p) < 1 / steps;
                    }));
        }
    }
};

QTEST_GUILESS_MAIN(SnapTest)
#include "snap_test.moc"
