#include "packaging/compat/core/chart/snap.h"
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

    void aLongSliverBetweenContoursIsParted()
    {
        const Point tip{0, 0};
        Chart chart{{},
                    {{0, 1, {{{{0, -500}, {9000, -500}, {9000, 700}, tip, {0, -500}}}}},
                     {1, 2, {{{tip, {9000, 700}, {9000, 702}, tip}}}},
                     {2, 3, {{{tip, {9000, 702}, {9000, 900}, {0, 900}, tip}}}}}};
        snap_to_lattice(chart, 1);
        QCOMPARE(chart.contours.size(), 2U);
        QVERIFY_NO_FAULT(geos_fault(chart, 9000 * 1400));
    }

    void linesGoRoundTheSoundingsThatRoundingPasses()
    {
        // The contour rounds down past the first sounding, and the spike out to the second collapses.
        const Chart exact{
            {},
            {{0, 1, {{{{0, 0}, {50, 0}, {50, 10.4}, {0, 10.4}, {0, 0}}}}},
             {1, 2, {{{{0, 10.4}, {50, 10.4}, {50, 29.9}, {90, 30}, {50, 30.1}, {0, 30.1}, {0, 10.4}}}}}}};
        const Soundings soundings{{{20, 10.3}, {90, 30}}, {1, 1.5}, {}, {}};
        const auto promised = [&](const Soundings& kept) {
            Chart chart = exact;
            snap_to_lattice(chart, 1, kept);
            std::vector<double> least(2, infinity);
            for (const DepthArea& area : chart.areas)
                for (std::size_t i = 0; i < least.size(); ++i)
                    least[i] = ring_contains(area.polygon.rings[0], soundings.position[i]) ? area.least : least[i];
            return least;
        };
        QCOMPARE(promised({}), (std::vector{1.0, infinity}));
        QCOMPARE(promised(soundings), (std::vector{0.0, 1.0}));
    }
};

QTEST_GUILESS_MAIN(SnapTest)
#include "snap_test.moc"
