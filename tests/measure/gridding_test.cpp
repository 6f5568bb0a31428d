#include "core/measure/cost.h"
#include "core/measure/grid_volume.h"
#include "core/measure/gridding.h"
#include "core/measure/surface_raster.h"
#include "core/optimize/optimize.h"
#include "core/tin/locate.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/support/textbook.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

/// Random points in a square of 100 m, and its corners.
Line square_points(std::size_t count, unsigned seed)
{
    Line points = random_points(count, 100, seed);
    std::ranges::copy(grid_points(2, 2, 100), std::back_inserter(points));
    return points;
}

} // namespace

class GriddingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLaplaceGridIsWhatInsertingEachCentreGives()
    {
        Surface surface = surface_of(square_points(300, 1), rolling);
        const Mesh delaunay = surface.mesh();
        optimize(surface, {.order = 4});
        const Raster raster = grid_depths(surface.mesh(), Grid::covering({{11, 11}, {89, 89}}, 10), Gridding::laplace);
        for (std::size_t cell = 0; cell < raster.values.size(); ++cell) {
            Line positions = delaunay.position;
            std::vector<double> depths = delaunay.depth;
            positions.push_back(raster.grid.centre(cell));
            depths.push_back(1000);
            Textbook textbook(positions, depths);
            textbook.smooth_once();
            QCOMPARE_NEAR(raster.values[cell], textbook.depth.back(), 1e-5);
        }
    }

    void theMeanGridAveragesAndFillsAndIsNotSafe()
    {
        Line points = grid_points(8, 8, 1, {0.5, 0.5});
        std::erase_if(points, [](Point p) { return Box{{4, 4}, {6, 6}}.contains(p); });
        const Mesh mesh = surface_of(points, [](Point p) { return p == Point{0.5, 0.5} ? 6 : 10; }).mesh();
        const Raster mean = grid_depths(mesh, Grid::covering(summarise(mesh).extent, 2), Gridding::mean);
        QCOMPARE(mean.values[mean.grid.cell_at({1, 1}).value()], 9.0F);
        QCOMPARE_NEAR(mean.values[mean.grid.cell_at({5, 5}).value()], 10, 1e-5);
        QCOMPARE(count_unsafe(mesh, mean), 1U);
        QCOMPARE(count_unsafe(mesh, shoalest_raster(mesh, mean.grid)), 0U);
        QCOMPARE_NEAR(grid_volumes({&mesh}, {}, {}, 2).of_soundings.fill, 4 * (15 * 10 + 9), 1e-4);
    }

    void densifyingApproachesTheLaplaceSurface()
    {
        const auto curve = densification_errors(surface_of(square_points(500, 2), rolling).mesh(), 4);
        QCOMPARE(curve.size(), 5U);
        for (std::size_t i = 1; i < curve.size(); ++i)
            QVERIFY(curve[i].rms < 0.75 * curve[0].rms && curve[i].growth > curve[i - 1].growth);
        for (const DensifiedError& error :
             densification_errors(surface_of(square_points(100, 2), [](Point p) { return 5 + p.x / 10; }).mesh(), 1))
            QCOMPARE_NEAR(error.rms, 0, 1e-5);
    }

    void theFirstPassesOfSmoothingChangeMost()
    {
        const Line curve = smoothing_cost(surface_of(square_points(500, 2), rolling).mesh(), 100);
        QCOMPARE(curve.size(), 7U);
        for (std::size_t i = 1; i < curve.size(); ++i)
            QVERIFY(curve[i].y > curve[i - 1].y && curve[i].y / curve[i].x < curve[i - 1].y / curve[i - 1].x);
    }

    void theTinsVarianceHasBothPublishedForms()
    {
        const Mesh mesh = surface_of(square_points(400, 3), rolling).mesh();
        std::vector<double> round_vertex(mesh.vertex_count());
        for (Index t = 0; t < mesh.triangle_count(); ++t)
            for (const Index v : mesh.triangles[t].corner)
                round_vertex[v] += triangle_area(mesh, t);
        const double n = mesh.vertex_count();
        const double mean = 3 * 1e4 / n;
        double variance = 0;
        for (const double area : round_vertex)
            variance += std::pow(area - mean, 2) / n;
        QCOMPARE_NEAR(measure_volume({&mesh, std::vector(mesh.vertex_count(), 0.1)}, {}).net_sigma,
                      0.1 * 1e4 * std::sqrt((1 + variance / (mean * mean)) / n), 1e-6);
    }

    void samplingAddsThePublishedVariance()
    {
        // As in the paper: noisy points at random in each triangle. Here there are 50 triangles, with 8 points each.
        const Mesh mesh = surface_of(grid_points(6, 6, 20), rolling).mesh();
        const Measured seabed{&mesh, std::vector(mesh.vertex_count(), 0.5)};
        const Volume exact = measure_volume(seabed, {});
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        std::uniform_real_distribution share(0.0, 1.0);
        constexpr int runs = 2000;
        double squares = 0;
        for (int run = 0; run < runs; ++run) {
            double volume = 0;
            for (Index point = 0; point < 8 * mesh.triangle_count(); ++point) {
                const auto [a, b, c] = mesh.triangles[point / 8].corner;
                const double along = std::sqrt(share(random));
                volume +=
                    25 * (std::lerp(mesh.depth[a], std::lerp(mesh.depth[b], mesh.depth[c], share(random)), along) +
                          std::normal_distribution(0.0, 0.5)(random));
            }
            squares += std::pow(volume - exact.fill, 2);
        }
        const Volume grid = measure_volumes(seabed, {}, {}, std::array{5.0}, no_progress()).at(1).second;
        QCOMPARE_NEAR(grid.net_sigma / std::hypot(exact.net_sigma, std::sqrt(squares / runs)), 1, 0.03);
        QCOMPARE_NEAR(grid_volumes(seabed, {}, {}, 5).of_tin.net_sigma / std::sqrt(squares / runs), 1, 0.05);
    }

    void aGridOfSoundingsHasTheDeviationOfAMonteCarloRun()
    {
        const std::array meshes{surface_of(square_points(150, 4), rolling).mesh(),
                                surface_of(square_points(60, 5), rolling).mesh()};
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        const auto shaken = [&](Mesh mesh, double sigma) {
            for (Index v = 0; v < mesh.vertex_count(); ++v)
                mesh.sounding[v].depth = mesh.depth[v] += std::normal_distribution(0.0, sigma)(random);
            return mesh;
        };
        const Volume stated =
            grid_volumes({&meshes[0], std::vector(154, 0.2)}, {{&meshes[1], std::vector(64, 0.1)}}, {}, 10)
                .of_soundings;
        constexpr int runs = 2000;
        double squares = 0;
        for (int run = 0; run < runs; ++run) {
            const Mesh one = shaken(meshes[0], 0.2);
            const Mesh two = shaken(meshes[1], 0.1);
            squares += std::pow(grid_volumes({&one}, {{&two}}, {}, 10).of_soundings.net() - stated.net(), 2);
        }
        QCOMPARE_NEAR(std::sqrt(squares / runs) / stated.net_sigma, 1, 0.05);
    }

    void theCommandsWriteGridsAndCompareThem()
    {
        const Workspace work;
        write_square(work, "slope.csv", even_slope);
        for (const char* method : {"laplace", "linear"}) {
            const auto run =
                work.leadline(QString("grid slope.csv --cell-size 4 --densify-errors 2 -o bed.tif --json --method ")
                                  .append(method)
                                  .split(' '));
            QVERIFY2(run["unsafe"] > 0 && run.json["densification"].toArray().size() == 3, qPrintable(run.err));
            const Source grid = Document::open({{work.path("bed.tif")}, {}}).survey().sources[0];
            QCOMPARE(double(grid.depth.size()), run["columns"] * run["rows"]);
            grid.for_each([&](std::size_t i) { QCOMPARE_NEAR(grid.depth[i], even_slope(grid.position(i)), 1e-5); });
        }
        const QStringList before = work.files();
        for (const char* bad : {"grid slope.csv -o new.png", "grid slope.csv --method idw -o new.tif",
                                "grid slope.csv --cell-size 9000 -o new.tif"})
            QCOMPARE(work.leadline(bad).status, 2);
        QCOMPARE(work.files(), before);

        // The soundings lie on the western edges and in the middles of the cells, so their mean is 7.5 cm too shoal.
        const QJsonArray rows =
            work.leadline("volume slope.csv --level 0 --sigma 0.1 --cell-sizes 10 --json").json["rows"].toArray();
        QCOMPARE(rows[2]["from"], "10 m mean grid");
        QCOMPARE_NEAR(rows[1]["net_less_tin_m3"].toDouble(9), 0, 0.1);
        QCOMPARE_NEAR(rows[2]["net_less_tin_m3"].toDouble(), 750, 0.1);
        QCOMPARE_NEAR(rows[2]["net_sigma_m3"].toDouble(), 0.1 * 1e4 / 20, 0.01);
    }
};

QTEST_GUILESS_MAIN(GriddingTest)
#include "gridding_test.moc"
