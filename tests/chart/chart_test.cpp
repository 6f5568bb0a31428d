#include "core/chart/check.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

#include <numbers>

using namespace leadline;
using namespace leadline::test;

namespace {

Chart chart_of(const Survey& survey, const std::vector<double>& levels)
{
    return draw_chart(document_of(survey).mesh(), levels);
}

} // namespace

class ChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPlaneGivesStraightLinesWithTheShoalOnTheRight()
    {
        const Chart chart = chart_of(survey_of(grid_points(11, 5), [](Point p) { return 1 + p.x; }), {3.5, 8});
        QCOMPARE(chart.contours.size(), 2U);
        for (const Contour& contour : chart.contours) {
            for (const Point p : contour.points)
                QCOMPARE_NEAR(p.x, contour.level - 1, 2e-4);
            QCOMPARE(contour.points.front().y, 4.0); // southward, so the shoal west is on the right
            QCOMPARE(contour.points.back().y, 0.0);
        }
        QCOMPARE(chart.areas.size(), 3U);
        const std::array<std::array<double, 3>, 3> expected{{{0.9, 3.5, 10}, {3.5, 8, 18}, {8, 11, 12}}};
        for (std::size_t i = 0; i < 3; ++i) {
            QCOMPARE(chart.areas[i].least, expected[i][0]);
            QCOMPARE(chart.areas[i].greatest, expected[i][1]);
            QCOMPARE_NEAR(area_of(chart.areas[i]), expected[i][2], 1e-3);
        }
    }

    void aConeGivesNestedRings()
    {
        const Chart chart =
            chart_of(survey_of(grid_points(201, 201, 0.1, {-10, -10}), [](Point p) { return length(p); }), {3, 7});
        QCOMPARE(chart.contours.size(), 2U);
        for (const Contour& contour : chart.contours) {
            QVERIFY(contour.closed());
            QCOMPARE_NEAR(signed_area(contour.points), -std::numbers::pi * contour.level * contour.level, 0.02);
        }
        QCOMPARE(chart.areas[0].least, 0.0);
        QCOMPARE_NEAR(area_of(chart.areas[1]), std::numbers::pi * (49 - 9), 0.02);
        QVERIFY_NO_FAULT(geos_fault(chart, 400));
    }

    void aPeakAtALevelGetsItsRingAndADeepDoesNot()
    {
        const auto rings = [](double around) {
            return chart_of(survey_of(grid_points(5, 5, 1, utm),
                                      [&](Point p) {
                                          return p == utm + Point{2, 2} ? 5 : around;
                                      }),
                            {5});
        };
        QCOMPARE(rings(9).contours.size(), 1U);
        QVERIFY_NO_FAULT(geos_fault(rings(9), 16));
        QCOMPARE(rings(1).contours.size(), 0U);
    }

    void aTerraceAtALevelIsOnTheShoalSide()
    {
        const Chart chart = chart_of(
            survey_of(grid_points(21, 5), [](Point p) { return p.x < 5     ? p.x
                                                               : p.x <= 15 ? 5
                                                                           : p.x - 10; }), {5});
        QCOMPARE(chart.areas[0].greatest, 5.0);
        QCOMPARE_NEAR(area_of(chart.areas[0]), 15 * 4, 1e-3);
    }

    void aBoundaryThatTouchesItselfGivesValidAreas()
    {
        for (unsigned seed = 0; seed < 30; ++seed) {
            std::mt19937 random(seed);
            const Document document = document_of(
                raster_of(24, 24, [&](Point) { return random() % 10 <= seed % 5 ? no_value : double(random() % 6); }));
            const Chart chart = draw_chart(document.mesh(), std::array{1.0, 3.0, 4.5});
            QVERIFY_NO_FAULT(geos_fault(chart, summarise(document.mesh()).area));
            QVERIFY(check_chart(chart, document.survey()).passed());
        }
    }

    void aHundredThousandRingsAreHolesOfOneArea()
    {
        const Chart chart =
            chart_of(raster_of(635, 635, [](Point p) { return std::fmod(p.x * p.y, 2) == 1 ? 2 : 9; }), {5});
        QCOMPARE(chart.contours.size(), std::size_t{317} * 317);
        QCOMPARE(chart.areas.size(), chart.contours.size() + 1);
        QCOMPARE(chart.areas.back().polygon.rings.size(), chart.contours.size() + 1);
    }
};

QTEST_GUILESS_MAIN(ChartTest)
#include "chart_test.moc"
