#include "core/generalize/reshape.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/textbook.h"

using namespace leadline;
using namespace leadline::test;

namespace {

const std::vector<Point> tops{{30, 30}, {70, 30}};

std::vector<Point> with_tops(std::vector<Point> points)
{
    points.insert(points.end(), tops.begin(), tops.end());
    return points;
}

std::size_t rings_at(const Surface& surface, double level)
{
    return draw_contours(surface.mesh(), std::array{level}).size();
}

} // namespace

class ReshapeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void withoutARidgeItIsThePublishedMethod()
    {
        Surface surface = surface_of(with_tops(random_points(4000, 100, 1, {0, -20})), twin_shoals);
        const Mesh& mesh = surface.mesh();
        std::vector<Index> enclosed;
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            if (Segment{tops[0], tops[1]}.distance_to(mesh.position[v]) <= 8 &&
                std::ranges::count(tops, mesh.position[v]) == 0)
                enclosed.push_back(v);
        Textbook textbook(mesh.position, mesh.depth);
        textbook.reshape(enclosed);
        reshape(surface, {tops, 16, false, {}});
        QVERIFY(measure_fit(surface.mesh()).max_error > 0);
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            QCOMPARE_NEAR(mesh.depth[v], textbook.depth[v], 1e-8);
    }

    void twoRingsBecomeOne_data()
    {
        QTest::addColumn<int>("count");
        QTest::newRow("dense") << 6000;
        QTest::newRow("hardly a vertex in the corridor") << 60;
    }
    void twoRingsBecomeOne()
    {
        QFETCH(const int, count);
        const Survey survey =
            survey_of(with_tops(random_points(static_cast<std::size_t>(count), 100, 2, {0, -20})), twin_shoals);
        Surface surface = document_of(survey).surface();
        QCOMPARE(rings_at(surface, 4), 2U);
        reshape(surface, {tops, 0, true, {}});
        QCOMPARE(rings_at(surface, 4), 1U);
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {50, 30}), 3, 0.3);
        QVERIFY(clearance(surface.mesh(), survey).min > -1e-8);
        QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
    }

    void threePointsRaiseWhatTheyEnclose()
    {
        const std::vector<Point> three{{10, 10}, {50, 10}, {30, 45}};
        Surface surface =
            surface_of(grid_points(61, 61), [&](Point p) { return std::ranges::count(three, p) > 0 ? 3 : 10; });
        reshape(surface, {three, 4, true, {}});
        QCOMPARE_NEAR(scanned_depth(surface.mesh(), {30, 22}), 3, 1e-9);
        QCOMPARE(scanned_depth(surface.mesh(), {10, 40}), 10.0);
        QCOMPARE(rings_at(surface, 5), 1U);
    }

    void aClickSnapsToTheTop()
    {
        const Surface surface = surface_of(grid_points(101, 61), twin_shoals);
        QVERIFY(shoal_top_near(surface.mesh(), {35, 26}, 3) == tops[0]);
        QVERIFY(shoal_top_near(surface.mesh(), {35.2, 26.1}, 0) == (Point{35, 26}));
        QVERIFY(!shoal_top_near(surface.mesh(), {-5, 26}, 3));
    }

    void refusesUselessPoints()
    {
        Surface surface = surface_of(grid_points(5, 5), rolling);
        QVERIFY_HAS(failure_of([&] { reshape(surface, {{{1, 1}, {1.1, 1}}, 0, true, {}}); }), "at least two");
        QVERIFY_HAS(failure_of([&] { reshape(surface, {{{1, 1}, {9, 1}}, 0, true, {}}); }), "outside the survey");
    }
};

QTEST_GUILESS_MAIN(ReshapeTest)
#include "reshape_test.moc"
