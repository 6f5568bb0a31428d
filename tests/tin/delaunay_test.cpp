#include "core/geometry/hilbert.h"
#include "core/tin/delaunay.h"
#include "core/tin/triangulator.h"
#include "tests/support/judges.h"

#include <random>
#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

std::multiset<std::array<Index, 3>> corners_of(const std::vector<Triangle>& triangles)
{
    std::multiset<std::array<Index, 3>> all;
    for (Triangle triangle : triangles) {
        std::ranges::rotate(triangle.corner, std::ranges::min_element(triangle.corner));
        all.insert(triangle.corner);
    }
    return all;
}

} // namespace

class DelaunayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    /// Points of a small lattice are collinear and cocircular in every way.
    void hasTheTrianglesOfCgal()
    {
        std::mt19937 random(1);
        for (int trial = 0; trial < 600; ++trial) {
            const unsigned side = std::array{2U, 4U, 9U, 30U, 1'000'000U}[random() % 5];
            const double step = std::array{1.0, 0.1, 0.25}[random() % 3];
            std::set<Point> distinct;
            for (auto count = 1 + random() % (trial % 2 == 0 ? 8 : 500); count > 0; --count)
                distinct.insert({500'000 + step * double(random() % side), 5'700'000 + step * double(random() % side)});
            std::vector<Point> points(distinct.begin(), distinct.end());
            std::ranges::shuffle(points, random);

            Mesh mesh = loose_vertices(points, std::vector<double>(points.size()));
            triangulate_freely(mesh);
            Triangulator cgal;
            cgal.insert_from(points, 0);
            QVERIFY2(corners_of(mesh.triangles) == corners_of(cgal.triangles()), qPrintable(QString::number(trial)));
            for (Index e = 0; e < mesh.edge_count(); ++e)
                QVERIFY(mesh.twin(e) == no_index ||
                        (mesh.twin(mesh.twin(e)) == e && mesh.from(mesh.twin(e)) == mesh.to(e)));
        }
    }

    void theHilbertCurveStepsFromNeighbourToNeighbour()
    {
        std::vector<Point> points;
        for (int y = 0; y < 512; ++y)
            for (int x = 0; x < 512; ++x)
                points.push_back({double(x), double(y)});
        const std::vector<Index> order = hilbert_order(points);
        for (std::size_t i = 1; i < order.size(); ++i)
            QCOMPARE(distance(points[order[i - 1]], points[order[i]]), 1.0);
        QCOMPARE(hilbert_order(std::vector<Point>{{1e-310, 0}, {0, 0}}), (std::vector<Index>{1, 0}));
    }
};

QTEST_GUILESS_MAIN(DelaunayTest)
#include "delaunay_test.moc"
