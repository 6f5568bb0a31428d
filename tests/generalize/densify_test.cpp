#include "core/generalize/densify.h"
#include "core/simplify/simplify.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

class DensifyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void putsCentresAtTheMeanOfACell()
    {
        Surface surface = surface_of(grid_points(4, 4, 10), rolling);
        densify(surface, {});
        const Mesh& mesh = surface.mesh();
        QCOMPARE(mesh.vertex_count(), 16U + 9U);
        const double mean = (rolling({10, 10}) + rolling({20, 10}) + rolling({10, 20}) + rolling({20, 20})) / 4;
        QCOMPARE_NEAR(scanned_depth(mesh, {15, 15}), mean, 1e-12);
    }

    void reproducesAPlaneWithinTheSameBoundary()
    {
        const Seabed plane = [](Point p) { return 9 + 0.2 * p.x - 0.1 * p.y; };
        Surface surface = surface_of(random_points(300, 50, 1), plane);
        const double area = summarise(surface.mesh()).area;
        densify(surface, {3, 0, {}, {}});
        const Mesh& mesh = surface.mesh();
        QVERIFY_NO_FAULT(topology_fault(mesh));
        QVERIFY(mesh.vertex_count() > 1000);
        QCOMPARE_NEAR(summarise(mesh).area, area, 1e-8);
        for (Index v = 0; v < mesh.vertex_count(); ++v)
            QCOMPARE_NEAR(mesh.depth[v], plane(mesh.position[v]), 1e-9);
    }

    void spendsVerticesNearContoursOnly()
    {
        Surface surface = surface_of(grid_points(40, 10), [](Point p) { return p.x; });
        densify(surface, {3, 0, {20.3}, {}});
        QVERIFY(surface.mesh().vertex_count() > 420);
        for (Index v = 400; v < surface.mesh().vertex_count(); ++v)
            QCOMPARE_NEAR(surface.mesh().position[v].x, 20.3, 2);
    }

    void honoursTheAreaAndTheRegion()
    {
        Surface surface = surface_of(grid_points(11, 11, 2), rolling);
        densify(surface, {2, 2.5, {}, {}});
        QCOMPARE(surface.mesh().vertex_count(), 121U);
        densify(surface, {1, 1, {}, {rectangle({0, 0}, {4, 6}), {}, 0}});
        QCOMPARE(surface.mesh().vertex_count(), 121U + 6U);
    }

    void staysAboveSoundingsThatAreNoLongerVertices()
    {
        const Survey survey = survey_of(random_points(1500, 60, 2), rolling);
        Surface surface = document_of(survey).surface();
        simplify(surface, {.max_error = 1});
        densify(surface, {3, 0, {}, {}});
        QVERIFY(clearance(surface.mesh(), survey).min > -1e-8);
    }
};

QTEST_GUILESS_MAIN(DensifyTest)
#include "densify_test.moc"
