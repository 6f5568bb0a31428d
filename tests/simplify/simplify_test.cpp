#include "core/generalize/smooth.h"
#include "core/simplify/simplify.h"
#include "core/tin/safety.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

class SimplifyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aPlaneNeedsOnlyItsCorners()
    {
        Surface surface = surface_of(grid_points(30, 20, 0.04, utm), [](Point p) { return 5 + (p.x - utm.x); });
        simplify(surface, {.max_error = 1e-6});
        QCOMPARE(summarise(surface.mesh()).vertices, 4U);
    }

    void aHubIsThinnedOnceItsSpokesHaveGone()
    {
        Line points{{0, 0}, {-20, -20}, {20, -20}, {20, 20}, {-20, 20}};
        for (int i = 0; i < 600; ++i)
            points.push_back(Point{std::cos(i / 95.5), std::sin(i / 95.5)} * 10);
        for (const Method method : {Method::at1, Method::at3}) {
            Surface surface = surface_of(points, [](Point p) { return 5 + p.x / 10; });
            SimplifyOptions options{.max_error = 1e-6};
            options.method = method;
            simplify(surface, options);
            QCOMPARE(summarise(surface.mesh()).vertices, 4U);
        }
    }

    void safeMeansAboveEverySoundingAndWithinTheError()
    {
        const Polygon lake{{rectangle({-3, -3}, {63, 63})}};
        for (const Boundary& boundary : {Boundary{}, Boundary{Boundary::Kind::shoreline, {lake}}}) {
            const Survey survey = survey_of(random_points(2500, 60, 1), rolling, boundary);
            Surface surface = document_of(survey).surface();
            const double area = summarise(surface.mesh()).area;
            simplify(surface, {.max_error = 0.8});
            const Range gap = clearance(surface.mesh(), survey);
            QVERIFY(gap.min > -1e-8);
            QVERIFY(gap.max <= 0.8 && gap.max > 0.4);
            QVERIFY(summarise(surface.mesh()).vertices < 700);
            QCOMPARE_NEAR(summarise(surface.mesh()).area, area, 1e-8);
            QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
        }
    }

    void stopsAtEachLimit()
    {
        const Survey survey = survey_of(random_points(2000, 60, 2), rolling);
        for (const bool safe : {false, true}) {
            Surface surface = document_of(survey).surface();
            simplify(surface, {.vertices = 200, .safe = safe});
            QCOMPARE(summarise(surface.mesh()).vertices, 200U);
            QCOMPARE(clearance(surface.mesh(), survey).min > -1e-8, safe);

            surface = document_of(survey).surface();
            simplify(surface, {.rmse = 0.2, .safe = safe});
            double sum = 0;
            for (const Point p : survey.sources[0].positions)
                sum += std::pow(scanned_depth(surface.mesh(), p) - rolling(p), 2);
            QCOMPARE_NEAR(std::sqrt(sum / 2000), 0.19, 0.01);
            QCOMPARE_NEAR(measure_fit(surface.mesh()).rmse(), std::sqrt(sum / 2000), 1e-9);
        }
    }

    void leavesTheRestAlone()
    {
        Surface surface = surface_of(grid_points(40, 40), rolling);
        const Mesh before = surface.mesh();
        simplify(surface, {.max_error = 1, .region = {rectangle({-1, 10}, {20, 30}), {}, 0}});
        QVERIFY(summarise(surface.mesh()).vertices < 1400);
        for (const Point p : random_points(400, 39, 3))
            if (p.x > 22 || p.y < 8 || p.y > 32)
                QCOMPARE_NEAR(scanned_depth(surface.mesh(), p), scanned_depth(before, p), 1e-12);
    }

    void keepsWhatSmoothingDid()
    {
        Surface surface = surface_of(random_points(1500, 60, 4), rolling);
        smooth(surface, {100, {}});
        const Mesh smoothed = surface.mesh();
        simplify(surface, {.max_error = 0.1});
        for (const Point p : smoothed.position)
            QCOMPARE_NEAR(scanned_depth(smoothed, p) - scanned_depth(surface.mesh(), p), 0.05, 0.05 + 1e-8);
    }

    void repairMakesATwoSidedSurfaceSafe()
    {
        const Survey survey = survey_of(random_points(1500, 60, 5), rolling);
        Surface surface = document_of(survey).surface();
        simplify(surface, {.max_error = 0.5, .safe = false});
        QCOMPARE_NEAR(measure_fit(surface.mesh()).worst_unsafe, -clearance(surface.mesh(), survey).min, 1e-9);
        QVERIFY(repair_safety(surface, Region{}.bounds()) > 100);
        QVERIFY(clearance(surface.mesh(), survey).min > -1e-8);
        QVERIFY(measure_fit(surface.mesh()).unsafe.empty());
    }
};

QTEST_GUILESS_MAIN(SimplifyTest)
#include "simplify_test.moc"
