#include "core/survey/soundings.h"
#include "core/tin/build_surface.h"
#include "core/tin/fit.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Surface automatic(const std::vector<Point>& points)
{
    return build_surface(survey_of(points, rolling, {}));
}

} // namespace

class BuildSurfaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theShoalestOfRepeatsCounts()
    {
        std::vector<Point> points = grid_points(3, 3, 10);
        points.insert(points.end(), 30'000, Point{10, 10});
        points.push_back({10 + 1e-8, 10});
        double depth = 40'000;
        const Surface surface = surface_of(points, [&](Point) { return depth -= 1; });
        QCOMPARE(measure_fit(surface.mesh()).soundings, 9U);
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {10, 10}), depth, 1e-3);
    }

    void rowOrderDoesNotMatter()
    {
        std::vector<Point> points = grid_points(25, 25, 0.3, utm);
        const Mesh before = surface_of(points, rolling).mesh();
        std::ranges::shuffle(points, std::mt19937(4));
        QVERIFY(surface_of(points, rolling).mesh() == before);
    }

    void aTinyPatchAtUtmCoordinatesGetsTheSameTin()
    {
        std::vector<Point> far = random_points(2000, 3, 5, utm);
        std::vector<Point> near = far;
        for (Point& p : near)
            p = p - utm;
        QVERIFY(surface_of(far, rolling).mesh().triangles == surface_of(near, rolling).mesh().triangles);
    }

    void refusesPointsWithoutArea()
    {
        QVERIFY_HAS(failure_of([] { surface_of({{0, 0}, {1, 1}, {1, 1}}, rolling); }), "at least three");
        std::vector<Point> line;
        line.reserve(500);
        for (int i = 0; i < 500; ++i)
            line.push_back(utm + Point{std::round(i * 31.7) / 100, std::round(i * 77.3) / 100});
        QVERIFY_HAS(failure_of([&] { surface_of(line, rolling); }), "collinear");
    }

    void chartsNothingBetweenDistantClusters()
    {
        std::vector<Point> points = random_points(400, 20, 6);
        std::ranges::copy(random_points(400, 20, 7, {5000, 3000}), std::back_inserter(points));
        points.push_back({2000, -900});
        const Survey survey = survey_of(points, rolling, {});
        const Surface surface = build_surface(survey);
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
        QCOMPARE_NEAR(summarise(surface.mesh()).area, 760, 50);
        for (const Point p : points)
            QCOMPARE_NEAR(scanned_depth(surface.mesh(), p), rolling(p), 1e-9);
    }

    void followsAWindingRiver()
    {
        std::vector<Point> points;
        for (const Point p : grid_points(900, 9))
            points.push_back({p.x, p.y + 60 * std::sin(p.x / 50)});
        QCOMPARE_NEAR(summarise(automatic(points).mesh()).area, 899 * 8, 400);
    }

    void keepsTheWaterBetweenSurveyLines()
    {
        std::vector<Point> points;
        for (const Point p : grid_points(1001, 6))
            points.push_back({p.x * 0.2, p.y * 40 + 0.3 * std::sin(p.x / 9)});
        QCOMPARE_NEAR(summarise(automatic(points).mesh()).area, 200 * 200, 200);
    }

    void leavesOutARastersNodata()
    {
        const Survey survey = raster_of(30, 30, [](Point p) {
            return distance(p, {15, 15}) < 8 && p != Point{15, 15} ? no_value : rolling(p);
        });
        const Surface surface = build_surface(survey);
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {15, 15}), rolling({15, 15}), 1e-12);
        for (const Point hole : {Point{16, 15}, Point{15, 9}, Point{20, 20}})
            QVERIFY(std::isnan(scanned_depth(surface.mesh(), hole)));
    }

    void aPolygonCutsAlongTheSeabed()
    {
        const Seabed plane = [](Point p) { return 5 + 0.1 * p.x + 0.03 * p.y; };
        const Polygon beyond_east{{rectangle({3.3, 4.4}, {50, 15.5}), rectangle({8.1, 8.1}, {10.1, 10.1})}};
        const Surface surface =
            build_surface(survey_of(grid_points(21, 21), plane, {Boundary::Kind::polygon, {beyond_east}}));
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
        QCOMPARE_NEAR(summarise(surface.mesh()).area, 16.7 * 11.1 - 4, 1e-9);
        QCOMPARE(count_outside(surface.mesh()), std::size_t{21 * 21 - 17 * 11 + 4});
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {3.31, 7.7}), plane({3.31, 7.7}), 1e-9);
    }

    void aShorelineAndItsIslandAreAtZero()
    {
        const Polygon lake{{rectangle({-5, -5}, {15.5, 25}), rectangle({4.5, 4.5}, {6.5, 6.5})}};
        const Surface surface =
            build_surface(survey_of(grid_points(21, 21), rolling, {Boundary::Kind::shoreline, {lake}}));
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
        QCOMPARE_NEAR(summarise(surface.mesh()).area, 20.5 * 30 - 4, 1e-9);
        QCOMPARE(count_outside(surface.mesh()), std::size_t{5 * 21 + 4});
        for (const Point shore : {Point{-5, 3}, Point{15.5, 11}, Point{4.5, 5}})
            QCOMPARE_NEAR(scanned_depth(surface.mesh(), shore), 0, 1e-12);
    }

    void refusesABoundaryElsewhere()
    {
        const Survey survey =
            survey_of(grid_points(5, 5), rolling, {Boundary::Kind::polygon, {{{rectangle({90, 90}, {99, 99})}}}});
        QVERIFY_HAS(failure_of([&] { build_surface(survey); }), "No sounding lies inside");
    }

    void theVerifierFindsFaults()
    {
        const Mesh sound = surface_of(random_points(50, 10, 8), rolling).mesh();
        Mesh broken = sound;
        std::swap(broken.triangles[5].corner[0], broken.triangles[5].corner[1]);
        QVERIFY(!topology_fault(broken).empty());
        broken = sound;
        broken.triangles[7].twin[1] = 100'000;
        QVERIFY(!topology_fault(broken).empty());
        broken = sound;
        for (Point& p : broken.position)
            p.x *= 20;
        QVERIFY_HAS(topology_fault(broken).c_str(), "not Delaunay");
    }
};

QTEST_GUILESS_MAIN(BuildSurfaceTest)
#include "build_surface_test.moc"
