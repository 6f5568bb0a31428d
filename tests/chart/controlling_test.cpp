#include "core/chart/controlling.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

class ControllingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aContourRunsBetweenItsSoundings()
    {
        const Document document = document_of(raster_of(30, 30, [](Point p) { return 0.5 * p.x; }));
        const std::vector<Index> found = controlling_contour(document.mesh(), 5.25, {10.5, 15}, 2);
        QVERIFY(found.size() >= 8);
        for (const Index v : found) {
            const Point p = document.mesh().position[v];
            QVERIFY((p.x == 10 || p.x == 11) && std::abs(p.y - 15) <= 3);
        }
        QVERIFY(controlling_contour(document.mesh(), 5.25, {20, 15}, 2).empty());
    }

    void aLiftedContourIsHeldByItsRock()
    {
        const Point rock{20, 20};
        Document document = document_of(raster_of(41, 41, [&](Point p) { return p == rock ? 2.0 : 10.0; }));
        document.run({"smooth", {{"passes", 100.0}}});
        const std::vector<Index> found = controlling_contour(document.mesh(), 8, rock + Point{5, 0}, 4);
        QVERIFY(found.size() == 1 && document.mesh().position[found[0]] == rock);
    }

    void aShoalIsMadeByItsLeastDepth()
    {
        // Ripples make many lesser tops, at which going uphill would stop.
        const auto rippled = [](Point p) { return twin_shoals(p) + 0.4 * std::cos(std::numbers::pi * (p.x + 1)); };
        const Document document = document_of(raster_of(100, 60, rippled));
        const Mesh& mesh = document.mesh();
        const std::vector levels{6.0};
        QVERIFY(mesh.position[controlling_shoal(mesh, levels, {34, 31}, 100).value()] == Point(30, 30));
        QVERIFY(mesh.position[controlling_shoal(mesh, levels, {66, 28}, 100).value()] == Point(70, 30));
        QVERIFY(!controlling_shoal(mesh, levels, {-5, 30}, 100));
    }

    void outsideAnyRingTheWayUphillIsTaken()
    {
        const Document document = document_of(raster_of(100, 60, twin_shoals));
        const auto top = controlling_shoal(document.mesh(), std::vector{4.0}, {58, 36}, 100);
        QVERIFY(document.mesh().position[top.value()] == Point(70, 30));
    }
};

QTEST_GUILESS_MAIN(ControllingTest)
#include "controlling_test.moc"
