#include "core/chart/check.h"
#include "core/chart/sign.h"
#include "core/chart/topology.h"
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

    void tellsTouchingFromCrossing_data()
    {
        QTest::addColumn<Line>("other");
        QTest::addColumn<int>("crossings");
        const auto row = [](const char* name, const Line& line, int count) { QTest::newRow(name) << line << count; };
        row("through an edge", {{1, -1}, {1, 1}}, 1);
        row("through a vertex", {{4, -1}, {4, 1}}, 1);
        row("vertex on vertex", {{3, -1}, {4, 0}, {5, 1}}, 1);
        row("along and over", {{1, -1}, {2, 0}, {6, 0}, {7, 1}}, 1);
        row("touching a vertex", {{3, 1}, {4, 0}, {5, 1}}, 0);
        row("touching an edge", {{1, 1}, {2, 0}, {3, 1}}, 0);
        row("along and back", {{1, 1}, {2, 0}, {6, 0}, {7, 1}}, 0);
        row("ending on it", {{2, 1}, {2, 0}}, 0);
        row("end to end", {{8, 0}, {9, -1}}, 0);
        row("past its end", {{8, 1}, {8, -1}}, 0);
        row("along and off its end", {{5, 1}, {6, 0}, {9, 0}, {9, -1}}, 0);
        row("a ring that rests on it", {{3, 0}, {5, 0}, {4, 2}, {2, 0}, {3, 0}}, 0);
        row("a loop of its own", {{1, 1}, {2, 2}, {3, 3}, {3, 1}, {2, 2}, {1, 3}}, 1);
    }
    void tellsTouchingFromCrossing()
    {
        QFETCH(const Line, other);
        QFETCH(const int, crossings);
        std::vector<Contour> lines{{5, {{0, 0}, {4, 0}, {8, 0}}}, {8, other}};
        for (int turn = 0; turn < 4; ++turn) {
            QCOMPARE(count_true_crossings(lines), std::size_t(crossings));
            std::ranges::reverse(lines);
            std::ranges::reverse(lines[0].points);
        }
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
