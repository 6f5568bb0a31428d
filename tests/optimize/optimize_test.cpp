#include "core/edit/breakline.h"
#include "core/edit/vertices.h"
#include "core/optimize/inner_folding.h"
#include "core/optimize/optimize.h"
#include "core/tin/flip.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <Eigen/Dense>

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

/// By testing every vertex against every circumcircle.
int highest_order(const Mesh& mesh, const Box& within = Region{}.bounds())
{
    int highest = 0;
    for (Index t = 0; t < mesh.triangle_count(); ++t) {
        const auto corners = mesh.corners(t);
        if (!std::ranges::all_of(corners, [&](Point p) { return within.contains(p); }))
            continue;
        const Point centre = circumcentre({}, corners[1] - corners[0], corners[2] - corners[0]);
        highest = std::max(highest, static_cast<int>(std::ranges::count_if(mesh.position, [&](Point p) {
                               return distance(p - corners[0], centre) < length(centre) * (1 - 1e-11);
                           })));
    }
    return highest;
}

/// From the normals in space.
double worst_fold(const Mesh& mesh, Criterion criterion)
{
    const auto normal = [&](Index e) {
        const auto side = [&](Index v) {
            return Eigen::Vector3d(mesh.position[v].x - mesh.position[mesh.from(e)].x,
                                   mesh.position[v].y - mesh.position[mesh.from(e)].y,
                                   mesh.depth[v] - mesh.depth[mesh.from(e)]);
        };
        return side(mesh.to(e)).cross(side(mesh.opposite(e))).eval();
    };
    double worst = 0;
    for (Index e = 0; e < mesh.edge_count(); ++e) {
        if (!mesh.inside(e) || !mesh.inside(mesh.twin(e)))
            continue;
        const Eigen::Vector3d one = normal(e);
        const Eigen::Vector3d other = normal(mesh.twin(e));
        const double angle = std::atan2(one.cross(other).norm(), one.dot(other)) / degree;
        worst = std::max(worst, criterion == Criterion::jnd   ? (one / one.z() - other / other.z()).norm()
                                : criterion == Criterion::abn ? angle
                                                              : angle * mesh.edge_length(e));
    }
    return worst;
}

/// Visits every triangulation of order 1, which flips connect.
double least_worst_fold(const Surface& delaunay, Criterion criterion)
{
    std::set<std::set<std::pair<Index, Index>>> seen;
    double least = infinity;
    for (std::vector pending{delaunay}; !pending.empty();) {
        const Surface surface = std::move(pending.back());
        pending.pop_back();
        const Mesh& mesh = surface.mesh();
        std::set<std::pair<Index, Index>> edges;
        for (Index e = 0; e < mesh.edge_count(); ++e)
            edges.emplace(mesh.from(e), mesh.to(e));
        if (!seen.insert(edges).second || highest_order(mesh) > 1)
            continue;
        least = std::min(least, worst_fold(mesh, criterion));
        for (Index e = 0; e < mesh.edge_count(); ++e)
            if (e < mesh.twin(e) && can_flip(mesh, e))
                flip(pending.emplace_back(surface), e);
    }
    return least;
}

} // namespace

class OptimizeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void noTriangleExceedsItsOrder()
    {
        for (const bool grid : {false, true}) {
            const Surface delaunay =
                surface_of(grid ? grid_points(20, 20, 4, utm) : random_points(400, 80, 1, utm), rolling);
            for (const int order : {0, 1, 2, 4, 9}) {
                for (const Criterion criterion : {Criterion::abn, Criterion::jnd, Criterion::wabn}) {
                    Surface surface = delaunay;
                    optimize(surface, {.criterion = criterion, .order = order, .incremental = order % 2 == 0});
                    QVERIFY_NO_FAULT(topology_fault(surface.mesh()));
                    const int highest = highest_order(surface.mesh());
                    QVERIFY(highest <= order && (grid || order > 4 || highest == order));
                    QVERIFY(worst_fold(surface.mesh(), criterion) <= worst_fold(delaunay.mesh(), criterion) + 1e-9);
                    QCOMPARE_NEAR(measure_folding(surface.mesh(), criterion).worst /
                                      worst_fold(surface.mesh(), criterion),
                                  1, 1e-6);
                }
            }
        }
    }

    void theExactResultEqualsExhaustiveSearch()
    {
        int better_than_local = 0;
        for (unsigned seed = 0; seed < 6000 && better_than_local < 3; ++seed) {
            const auto criterion = static_cast<Criterion>(seed % 3);
            const Surface delaunay =
                surface_of(random_points(12, 40, seed), [](Point p) { return 9 + std::sin(1e3 * p.x); });
            Surface local = delaunay;
            Surface exact = delaunay;
            optimize(local, {.criterion = criterion});
            optimize(exact, {.criterion = criterion, .exact = true});
            // Searching is slow, so after the first few it is done only where the two differ.
            if (seed >= 30 &&
                measure_folding(exact.mesh(), criterion).worst == measure_folding(local.mesh(), criterion).worst)
                continue;
            const double found = worst_fold(exact.mesh(), criterion);
            QVERIFY(highest_order(exact.mesh()) <= 1 && found <= worst_fold(local.mesh(), criterion) + 1e-9);
            QCOMPARE_NEAR(found, least_worst_fold(delaunay, criterion), 1e-9);
            better_than_local += found < worst_fold(local.mesh(), criterion) - 1e-9 ? 1 : 0;
        }
        QVERIFY(better_than_local > 0);
    }

    void theStatisticsLeaveOutTheBuffer()
    {
        // The corners of a square, and 396 points of which the 16 nearest to its edge make up the 5 %.
        Line points = random_points(396, 80, 3);
        const auto inward = [](Point p) { return std::min({p.x, p.y, 80 - p.x, 80 - p.y}); };
        std::ranges::sort(points, {}, inward);
        const Box inner = Box{{}, {80, 80}}.grown(-(inward(points[15]) + inward(points[16])) / 2);
        std::ranges::copy(grid_points(2, 2, 80), std::back_inserter(points));
        const Surface delaunay = surface_of(points, rolling);
        for (const int order : {0, 1, 5, unlimited_order}) {
            Surface surface = delaunay;
            optimize(surface, {.order = order});
            QCOMPARE(measure_inner_folding(surface.mesh(), Criterion::abn).order, highest_order(surface.mesh(), inner));
        }
        const Mesh rough_edge = surface_of(points, [&](Point p) { return inner.contains(p) ? 5 + p.x / 9 : 1; }).mesh();
        QVERIFY(worst_fold(rough_edge, Criterion::abn) > 45);
        QCOMPARE_NEAR(measure_inner_folding(rough_edge, Criterion::abn).worst, 0, 1e-6);

        // Half a square has a longest edge of twice its height.
        const auto aspect = [](const Line& at) {
            return measure_inner_folding(surface_of(at, rolling).mesh(), Criterion::abn).mean_aspect;
        };
        QCOMPARE_NEAR(aspect(grid_points(9, 9)), std::sqrt(3), 1e-9);
        QVERIFY(std::isnan(aspect(grid_points(3, 3))));
    }

    void lowOrdersDoAsPublishedOnARealRaster()
    {
        SKIP_WITHOUT_SHARED();
        const Workspace work;
        const auto optimized = [&](const QString& how) {
            return work.leadline(
                QStringList{"optimize", shared("data/outliers/surface.tif")} +
                QString("--boundary hull --simplify-method vip --simplify-vertices 630 -o tin.ply --json " + how)
                    .split(' '));
        };
        const auto first = optimized("--order 1");
        const auto third = optimized("--order 3");
        const auto any = optimized("--order inf");
        QCOMPARE(first["worst_after"], optimized("--order 1 --exact")["worst_after"]);
        QVERIFY(first["final_order"] == 1 && third["final_order"] == 3 && any["final_order"] > 20);
        QVERIFY(third["inner_worst_after"] < third["inner_worst_before"]);
        QCOMPARE_NEAR(third["mean_aspect_after"] / third["mean_aspect_before"], 1, 0.15);
        QVERIFY(any["mean_aspect_after"] > third["mean_aspect_after"]);
        QCOMPARE_NEAR(third["rmse"] / third["rmse_before"], 1, 0.1);
    }

    void breaklinesAreNeverFlipped()
    {
        Surface surface = surface_of(random_points(400, 80, 2), rolling);
        add_breakline(surface, {{10, 12}, {70, 66}}, {});
        const Index end = surface.mesh().vertex_count() - 1;
        optimize(surface, {.order = unlimited_order});
        QVERIFY(measure_folding(surface.mesh(), Criterion::abn).flipped > 100);
        QVERIFY(surface.mesh().mark(edge_between(surface.mesh(), end - 1, end)) == Mark::breakline);
        QVERIFY_HAS(failure_of([&] { optimize(surface, {.order = 2, .exact = true}); }), "only for order 1");
    }
};

QTEST_GUILESS_MAIN(OptimizeTest)
#include "optimize_test.moc"
