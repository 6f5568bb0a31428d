#include "core/generalize/smooth.h"
#include "core/platform/parallel.h"
#include "core/tin/build_surface.h"
#include "core/tin/fit.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/textbook.h"

using namespace leadline;
using namespace leadline::test;

class SmoothTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void equalsTheTextbookLoop()
    {
        Surface surface = surface_of(random_points(3000, 60, 1), rolling);
        Textbook textbook(surface.mesh().position, surface.mesh().depth);
        for (int pass = 0; pass < 25; ++pass)
            textbook.smooth_once();
        smooth(surface, {25, {}});
        for (Index v = 0; v < surface.mesh().vertex_count(); ++v)
            QCOMPARE_NEAR(surface.mesh().depth[v], textbook.depth[v], 1e-6);
        QVERIFY(measure_fit(surface.mesh()).max_error > 0);
    }

    void leavesAPlaneAlone()
    {
        const Seabed plane = [](Point p) { return 20 + 0.3 * (p.x - utm.x) - 0.1 * (p.y - utm.y); };
        Surface surface = surface_of(random_points(1000, 30, 2, utm), plane);
        smooth(surface, {1, {}});
        for (Index v = 0; v < surface.mesh().vertex_count(); ++v)
            if (!is_boundary_vertex(surface.mesh(), v))
                QCOMPARE_NEAR(surface.mesh().depth[v], plane(surface.mesh().position[v]), 1e-7);
    }

    void onAGridDiagonalsWeighNothing()
    {
        Surface surface = surface_of(grid_points(5, 5), [](Point p) { return p == Point{2, 2} ? 2 : 10; });
        smooth(surface, {1, {}});
        QCOMPARE(scanned_depth(surface.mesh(), {2, 2}), 2.0);
        QCOMPARE(scanned_depth(surface.mesh(), {2, 1}), 8.0);
        for (const Point diagonal : {Point{1, 1}, Point{3, 1}, Point{1, 3}, Point{3, 3}})
            QCOMPARE(scanned_depth(surface.mesh(), diagonal), 10.0);
    }

    void staysWithinItsRegion()
    {
        Surface surface = surface_of(random_points(2000, 60, 3), rolling);
        smooth(surface, {10, {{}, {{10, 30}, {50, 30}}, 6}});
        std::size_t lifted = 0;
        for (Index v = 0; v < surface.mesh().vertex_count(); ++v) {
            if (surface.mesh().depth[v] != surface.mesh().sounding[v].depth) {
                ++lifted;
                QVERIFY(std::abs(surface.mesh().position[v].y - 30) <= 6);
            }
        }
        QVERIFY(lifted > 100);
    }

    void aShorelineStaysPut()
    {
        Surface surface = build_surface(survey_of(grid_points(9, 9), [](Point) { return -1; },
                                                  {Boundary::Kind::shoreline, {{{rectangle({-2, -2}, {8, 10})}}}}));
        smooth(surface, {50, {}});
        QCOMPARE(scanned_depth(surface.mesh(), {-2, -2}), 0.0);
        QCOMPARE(scanned_depth(surface.mesh(), {8, 10}), 0.0);
    }

    void threadCountDoesNotMatter()
    {
        const auto smoothed = [](unsigned threads) {
            set_thread_count(threads);
            Surface surface = surface_of(random_points(60'000, 200, 4), rolling);
            smooth(surface, {5, {}});
            return surface.mesh();
        };
        QVERIFY(smoothed(1) == smoothed(4));
    }
};

QTEST_GUILESS_MAIN(SmoothTest)
#include "smooth_test.moc"
