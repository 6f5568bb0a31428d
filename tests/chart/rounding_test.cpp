#include "core/chart/check.h"
#include "core/chart/pinches.h"
#include "core/chart/rounding.h"
#include "core/geometry/predicates.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// The farthest that a line may move where contours are not crowded, in steps: along both axes, rounding included.
const double farthest_move = (contour_clearance + 1.5) * std::numbers::sqrt2;

/// Infinite outside the chart.
double least_depth_at(const Chart& chart, Point p)
{
    double least = infinity;
    for (const DepthArea& area : chart.areas)
        if (std::ranges::count_if(area.polygon.rings, [&](const Line& ring) { return ring_contains(ring, p); }) == 1)
            least = std::min(least, area.least);
    return least;
}

double area_of_all(const Chart& chart)
{
    double sum = 0;
    for (const DepthArea& area : chart.areas)
        sum += area_of(area);
    return sum;
}

/// Each edge must have the same points on both sides or be on the boundary, and be a contour if bands meet there.
std::string tiling_fault(const Chart& chart)
{
    std::map<std::pair<Point, Point>, const DepthArea*> on_left;
    for (const DepthArea& area : chart.areas)
        for (const Line& ring : area.polygon.rings)
            for (std::size_t i = 1; i < ring.size(); ++i)
                on_left[{ring[i - 1], ring[i]}] = &area;
    for (const auto& [level, points] : chart.contours) {
        for (std::size_t i = 1; i < points.size(); ++i) {
            const auto deep = on_left.extract({points[i - 1], points[i]});
            const auto shoal = on_left.extract({points[i], points[i - 1]});
            if (!deep || !shoal || deep.mapped()->least != level || shoal.mapped()->greatest != level)
                return "a contour is not between its two bands";
        }
    }
    for (const auto& side : on_left)
        if (on_left.contains({side.first.second, side.first.first}))
            return "two areas meet without a contour";
    return geos_fault(chart, area_of_all(chart));
}

/// Whole depths at the levels give saddles, and rings far smaller than a step. Some have cliffs, some are scattered,
/// some lie along a hair's breadth of the hull, and some have holes that meet at corners.
Survey survey_hard_to_round(unsigned seed)
{
    std::mt19937 random(seed);
    const double deepest = seed % 3 == 0 ? 15'000 : 7;
    const auto depth = [&](Point) { return random() % 4 == 0 ? deepest : double(random() % 7); };
    if (seed % 4 == 0)
        return survey_of(grid_points(9, 9), depth);
    if (seed % 4 == 1)
        return survey_of(random_points(80, 8, seed), depth);
    if (seed % 4 == 2)
        return raster_of(9, 9, [&](Point p) { return random() % 8 == 0 ? no_value : std::min(depth(p), 9000.0); });
    Line points{{0, 0}, {8, 1}, {4, 8}};
    for (int i = 1; i < 40; ++i)
        points.push_back({0.2 * i, 0.025 * i + 1e-3 * double(1 + random() % 30)});
    return survey_of(points, depth);
}

} // namespace

class RoundingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void awkwardChartsStaySafeAndSound_data()
    {
        QTest::addColumn<unsigned>("seed");
        const int seeds = std::max(160, qEnvironmentVariableIntValue("LEADLINE_SEEDS"));
        for (int seed = 0; seed < seeds; ++seed)
            QTest::addRow("%d", seed) << unsigned(seed);
        for (const unsigned seed : {355U, 1591U, 1967U})
            QTest::addRow("a sliver turns inside out, %u", seed) << seed;
    }
    void awkwardChartsStaySafeAndSound()
    {
        QFETCH(const unsigned, seed);
        const Survey survey = survey_hard_to_round(seed);
        std::vector<double> levels;
        const int per_metre = seed % 11 == 0 ? 5 : 1;
        for (int i = per_metre; i <= 6 * per_metre; ++i)
            levels.push_back(double(i) / per_metre);
        const Chart exact = draw_chart(document_of(survey).mesh(), levels);
        // From a grid that is hardly finer than the soundings to one that is far finer.
        const double steps = std::array{16.0, 32.0, 128.0, 1024.0, 32'768.0}.at(seed % 5);
        Chart chart = exact;
        round_to_grid(chart, steps);

        QVERIFY_NO_FAULT(tiling_fault(chart));
        const ChartReport report = check_chart(chart, survey);
        QVERIFY2(report.passed(), report.verdict().c_str());
        for (const Line* line : chart.lines())
            for (const Point p : *line)
                QVERIFY(p.x * steps == std::round(p.x * steps) && p.y * steps == std::round(p.y * steps));
        for (const Point p : random_points(100, 8, seed + 1)) {
            const double before = least_depth_at(exact, p);
            const double after = least_depth_at(chart, p);
            QVERIFY(after <= before);
            // Water is given up only beside a contour, by at most one move for each level.
            const auto within_reach = [&](const Contour& contour) {
                return contour.level <= before &&
                       distance_to_line(contour.points, p) * steps < double(levels.size()) * farthest_move;
            };
            QVERIFY(after == before || before == infinity || std::ranges::any_of(exact.contours, within_reach));
        }
    }

    void aLoneContourMovesSeawardByItsClearance()
    {
        Chart chart{{}, {{0, 1, {{rectangle({0, 0}, {50, 10.4})}}}, {1, 2, {{rectangle({0, 10.4}, {50, 30})}}}}};
        round_to_grid(chart, 1);
        QVERIFY(chart.contours == (std::vector<Contour>{{1, {{-2, 13}, {52, 13}}}}));
        QCOMPARE(area_of(chart.areas.at(0)), 54 * 15);
        QCOMPARE(area_of(chart.areas.at(1)), 54 * 19);
    }

    void aLongSliverBetweenContoursKeepsItsBand()
    {
        const Point tip{0, 0};
        Chart chart{{},
                    {{0, 1, {{{{0, -500}, {9000, -500}, {9000, 700}, tip, {0, -500}}}}},
                     {1, 2, {{{tip, {9000, 700}, {9000, 702}, tip}}}},
                     {2, 3, {{{tip, {9000, 702}, {9000, 900}, {0, 900}, tip}}}}}};
        round_to_grid(chart, 1);
        QCOMPARE(chart.contours.size(), 2U);
        QVERIFY_NO_FAULT(tiling_fault(chart));
    }

    void whatIsThinnerThanAStepIsNotLost()
    {
        // A shoal that is one point, and a spike of the boundary.
        const Line shoal(4, Point{20.3, 20.3});
        const Line shell{{0, 0}, {50, 0}, {50, 29.9}, {90, 30}, {50, 30.1}, {0, 30.1}, {0, 0}};
        Chart chart{{}, {{0, 1, {{shoal}}}, {1, 2, {{shell, shoal}}}}};
        round_to_grid(chart, 1);
        QCOMPARE(least_depth_at(chart, shoal[0]), 0);
        QCOMPARE(least_depth_at(chart, {90, 30}), 1);
        QVERIFY_NO_FAULT(tiling_fault(chart));
    }

    void snappedEdgesMeetOnlyAtTheirEnds()
    {
        std::mt19937 random(1);
        const auto anywhere = [&] { return Point{double(random() % 13) - 6, double(random() % 13) - 6}; };
        for (int trial = 0; trial < 300; ++trial) {
            std::vector<LatticeEdge> edges(8);
            for (LatticeEdge& edge : edges)
                edge = {anywhere(), anywhere()};
            const std::vector<LatticeEdge> snapped = snap_rounded(edges, no_progress());
            for (const LatticeEdge& s : snapped) {
                for (const LatticeEdge& t : snapped) {
                    const auto on_s = [&](Point p) { return touch({s.from, s.to}, {p, p}); };
                    const auto ends_s = [&](Point p) { return p == s.from || p == s.to; };
                    QVERIFY(on_s(t.from) == ends_s(t.from) && on_s(t.to) == ends_s(t.to));
                    QVERIFY(ends_s(t.from) || ends_s(t.to) || !touch({s.from, s.to}, {t.from, t.to}));
                }
            }
        }
    }

    void aPinchCostsLessThanAStrip()
    {
        // Two shoals that touch at 0, 0, within a boundary.
        std::vector<LatticeEdge> edges;
        const auto add = [&](const Line& ring, int weight) {
            for (std::size_t i = 1; i < ring.size(); ++i)
                edges.push_back({ring[i - 1], ring[i], weight});
        };
        add(rectangle({-200, -200}, {200, 200}), boundary_weight);
        add({{0, 0}, {100, 7}, {31, 100}, {0, 0}}, 1);
        add({{0, 0}, {-100, -13}, {-17, -100}, {0, 0}}, 1);
        const auto lines = LatticeFaces(without_pinches(edges), std::identity{}).steps_up();
        QCOMPARE(lines.size(), 1U);
        const double gained = -signed_area(lines[0].points) - (9783 + 9779) / 2.0;
        QVERIFY2(gained > 0 && gained < 100, qPrintable(QString::number(gained)));
    }
};

QTEST_GUILESS_MAIN(RoundingTest)
#include "rounding_test.moc"
