#include "core/chart/check.h"
#include "core/chart/sign.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// 1 m deep at x = 0, and 11 m at x = 10.
Survey slope()
{
    return survey_of(grid_points(11, 10), [](Point p) { return 1 + p.x; });
}

/// A chart of the slope with its 5 m contour at x.
Chart split_at(double x)
{
    return {{{5, {{x, 9}, {x, 0}}}},
            {{0, 5, {{rectangle({0, 0}, {x, 9})}}}, {5, 11, {{rectangle({x, 0}, {10, 9})}}}},
            {},
            {}};
}

} // namespace

class CheckTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void passesASafeChart()
    {
        const ChartReport report = check_chart(split_at(4.5), slope());
        QVERIFY(report.passed());
        QCOMPARE(report.verdict(), "SAFE: 0 of 110 soundings violated");
    }

    void countsUnsafeSoundingsWorstFirst()
    {
        const ChartReport report = check_chart(split_at(1.5), slope());
        QCOMPARE(report.unsafe.size(), 20U);
        QCOMPARE(report.unsafe.front().depth, 3.0);
        QCOMPARE(report.unsafe.front().charted, 5.0);
        QCOMPARE(report.on_deep_side.size(), 10U);
    }

    void aSoundingOnTheLineBelongsToBothSides()
    {
        QVERIFY(check_chart(split_at(4 - 5e-5), slope()).passed());
        QCOMPARE(check_chart(split_at(4 - 5e-4), slope()).on_deep_side.size(), 10U);
    }

    void findsGapsOverlapsAndInvalidAreas()
    {
        Chart chart = split_at(4.5);
        chart.areas[1].polygon = {{rectangle({6.5, 0}, {10, 9})}};
        QCOMPARE(check_chart(chart, slope()).uncovered, 20U);
        chart.areas[1].polygon = {{rectangle({4.4, 0}, {10, 9})}};
        QCOMPARE(check_chart(chart, slope()).overlapping_areas, 2U);
        std::swap(chart.areas[1].polygon.rings[0][1], chart.areas[1].polygon.rings[0][2]);
        QCOMPARE(check_chart(chart, slope()).invalid_areas, 1U);
    }

    void findsContoursThatTouch()
    {
        Chart chart = split_at(4.5);
        chart.contours.push_back({8, {{7, 0}, {4.5, 4}, {7, 9}}});
        QCOMPARE(check_chart(chart, slope()).crossing_contours, 1U);
        chart.contours.back().points = {{7, 0}, {8, 4}, {8, 2}, {6, 3}};
        QCOMPARE(check_chart(chart, slope()).crossing_contours, 1U);
        chart.contours.back().points = rectangle({7, 1}, {8, 2});
        QCOMPARE(check_chart(chart, slope()).crossing_contours, 0U);
    }

    void judgesBareContoursInEitherDirection()
    {
        for (const bool reversed : {false, true}) {
            Chart chart = split_at(1.5);
            chart.areas.clear();
            if (reversed)
                std::ranges::reverse(chart.contours[0].points);
            QCOMPARE(check_chart(chart, slope()).unsafe.size(), 20U);
        }
        const Document document = document_of(survey_of(grid_points(60, 60), rolling));
        const Chart own{draw_contours(document.mesh(), std::array{5.0, 8.0, 11.0}), {}, {}, {}};
        QVERIFY(check_chart(own, document.survey()).passed());
    }

    void tellsElevationsFromDepths()
    {
        Chart chart = split_at(4.5);
        QVERIFY(!convert_elevations(chart, {1, 11}, 0));
        chart.contours[0].level = -5;
        for (DepthArea& area : chart.areas)
            area = {-area.greatest, -area.least, area.polygon};
        QVERIFY(convert_elevations(chart, {1, 11}, 0));
        QVERIFY(chart.areas == split_at(4.5).areas && chart.contours[0].level == 5);
    }
};

QTEST_GUILESS_MAIN(CheckTest)
#include "check_test.moc"
