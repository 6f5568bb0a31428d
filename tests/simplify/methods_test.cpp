#include "core/platform/parallel.h"
#include "core/simplify/prepare.h"
#include "core/simplify/ranking.h"
#include "core/simplify/refine.h"
#include "core/simplify/simplify.h"
#include "core/simplify/thin.h"
#include "core/simplify/variation.h"
#include "core/tin/locate.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/published_surfaces.h"
#include "tests/support/surveys.h"
#include "tests/support/textbook_thinning.h"

#include <Eigen/Dense>

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

/// With a round hole that has a lone cell in it, and a corner cut off.
Survey holed_raster(int columns, int rows)
{
    return raster_of(columns, rows, [](Point p) {
        return (distance(p, {8, 6}) < 2.5 && p != Point{8, 6}) || p.x + p.y < 3
                   ? no_value
                   : rolling(p) + 1e-3 * std::sin(p.x * p.y);
    });
}

std::set<std::set<Point>> shapes_of(const Mesh& mesh)
{
    std::set<std::set<Point>> shapes;
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        if (const auto corners = mesh.corners(t); mesh.triangles[t].inside)
            shapes.emplace(corners.begin(), corners.end());
    return shapes;
}

} // namespace

class MethodsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theRankingIsTheSortedScoresInBatchesOfAnySize()
    {
        // Whole depths give many ties.
        const Survey survey = raster_of(120, 90, [](Point p) { return std::round(rolling(p)); });
        Approximation approximation = prepare(survey.sources[0], {}, {});
        refine(approximation, {.vertices = 600}, no_progress());
        std::vector<std::tuple<double, Index, Index>> expected;
        for (Index t = 0; t < approximation.mesh().triangle_count(); ++t)
            if (const Score& score = approximation.score(t); score.sample != no_index)
                expected.emplace_back(-score.priority, score.sample, t);
        std::ranges::sort(expected);
        QVERIFY(expected.size() > 400);

        Ranking ranking(approximation);
        decltype(expected) taken;
        std::vector<Tournament::Entry> picks;
        for (const std::size_t count : {1U, 50U, 2U, 1U, 20U, 300U, 3U, 5000U}) {
            QCOMPARE(ranking.highest_priority(), -std::get<0>(expected.at(taken.size())));
            ranking.take(count, picks);
            QCOMPARE(picks.size(), std::min(count, expected.size() - taken.size()));
            for (const auto& [priority, sample, t] : picks)
                taken.emplace_back(-priority, sample, t);
        }
        QVERIFY(taken == expected);
    }

    void at1KeepsWhatThePlainVersionKeeps()
    {
        Surface surface = surface_of(random_points(900, 60, 7), rolling);
        const std::vector<Index> expected = textbook_thinning(surface.mesh().position, surface.mesh().depth, 120);
        simplify(surface, {.method = Method::at1, .vertices = 120, .safe = false});
        QCOMPARE(vertices_in(surface.mesh(), {}), expected);
    }

    void localUpdatesEqualAFullRecomputation()
    {
        for (const Survey& survey : {holed_raster(14, 12), survey_of(random_points(150, 30, 8), rolling)}) {
            for (const auto measure : {Thinner::Measure::at1, Thinner::Measure::at3}) {
                Surface surface = document_of(survey).surface();
                Approximation approximation =
                    prepare(surface, {}, survey.sources[0].grid, Start::all_vertices, {.tolerance = depth_rounding});
                Thinner thinner(approximation, measure, 0);
                const std::size_t at_start = approximation.vertex_count();
                for (std::size_t count = at_start; approximation.vertex_count() == count;) {
                    thinner.thin({.vertices = --count}, no_progress());
                    const Thinner afresh(approximation, measure, 0);
                    for (Index v = 0; v < approximation.mesh().vertex_count(); ++v)
                        QCOMPARE(thinner.significance(v), afresh.significance(v));
                }
                QVERIFY(approximation.vertex_count() < at_start / 2);
            }
        }
    }

    void everyMethodMeetsEveryLimit_data()
    {
        QTest::addColumn<int>("method");
        QTest::addColumn<bool>("raster");
        QTest::addColumn<bool>("safe");
        for (int i = 0; i < 20; ++i)
            QTest::addRow("method %d raster %d safe %d", i / 4, i % 2, i / 2 % 2)
                << i / 4 << (i % 2 == 1) << (i / 2 % 2 == 1);
    }
    void everyMethodMeetsEveryLimit()
    {
        QFETCH(const int, method);
        QFETCH(const bool, raster);
        QFETCH(const bool, safe);
        Survey survey = raster ? holed_raster(40, 32) : survey_of(random_points(1200, 40, 9), rolling);
        Source& source = survey.sources[0];
        for (std::size_t i = 0; i < source.depth.size(); ++i)
            source.coherence.push_back(source.position(i).x < 20 ? 0.9F : 0.5F);
        for (int limit = 0; limit < 4; ++limit) {
            Surface surface = document_of(survey).surface();
            const double area = summarise(surface.mesh()).area;
            simplify(surface, {.method = static_cast<Method>(method),
                               .max_error = limit == 0 ? 0.6 : 0,
                               .rmse = limit == 1 ? 0.2 : 0,
                               .weighted_rmse = limit == 2 ? 0.2 : 0,
                               .vertices = limit == 3 ? 250U : 0U,
                               .safe = safe,
                               .grid = source.grid});
            const Mesh& mesh = surface.mesh();
            QVERIFY_NO_FAULT(topology_fault(mesh));
            QCOMPARE_NEAR(summarise(mesh).area, area, 1e-8);
            Fit scanned;
            source.for_each([&](std::size_t i) {
                scanned.add(scanned_depth(mesh, source.position(i)) - source.depth[i],
                            source.coherence[i] > 0.7 ? 162.0 / 19 : 2.0 / 3);
            });
            QCOMPARE(scanned.unsafe_count == 0, safe);
            const std::array shares{scanned.max_error / 0.6, scanned.rmse() / 0.2, scanned.weighted_rmse() / 0.2,
                                    double(summarise(mesh).vertices) / 250};
            const double share = shares[static_cast<std::size_t>(limit)];
            QVERIFY2(share <= 1 + 1e-6 && share > (limit == 0                                                ? 0.2
                                                   : static_cast<Method>(method) == Method::vip && limit < 3 ? 0.6
                                                                                                             : 0.8),
                     qPrintable(QString("limit %1: %2").arg(limit).arg(share)));
        }
    }

    void weightsDrawVerticesToTrustedSoundings()
    {
        Survey survey = raster_of(60, 40, [](Point p) { return rolling({std::abs(p.x - 29.5), p.y}); });
        for (std::size_t i = 0; i < survey.sources[0].depth.size(); ++i)
            survey.sources[0].uncertainty.push_back(i % 60 < 30 ? 0.1F : 0.2F);
        std::vector<double> on_the_left;
        for (const Weighting weighting : {Weighting::none, Weighting::sigma, Weighting::paper}) {
            Surface surface = document_of(survey).surface();
            simplify(surface, {.vertices = 400, .safe = false, .weighting = weighting, .grid = survey.sources[0].grid});
            on_the_left.push_back(double(vertices_in(surface.mesh(), {rectangle({-1, -1}, {29.5, 41}), {}, 0}).size()) /
                                  400);
        }
        // Error goes as one over the density, so factors of 2 and 4 on it give densities of 2 : 1 and 4 : 1.
        QCOMPARE_NEAR(on_the_left[0], 0.5, 0.04);
        QCOMPARE_NEAR(on_the_left[1], 2.0 / 3, 0.05);
        QCOMPARE_NEAR(on_the_left[2], 0.8, 0.06);
    }

    void everyPathGivesTheSameTriangles()
    {
        // Large enough for batches and for skipping blocks.
        Survey survey = holed_raster(420, 300);
        survey.sources[0].grid->transform = {utm.x, 0.04, 0, utm.y, 0, -0.06};
        for (std::size_t i = 0; i < survey.sources[0].depth.size(); ++i)
            survey.sources[0].coherence.push_back(static_cast<float>(i % 7 + 2) / 10);
        struct : Progress {
            bool wants_errors() const override { return true; }
        } plotting;
        for (const auto& [method, seeding] :
             {std::pair(Method::refine, Seeding::none), std::pair(Method::refine, Seeding::random),
              std::pair(Method::refine, Seeding::variation), std::pair(Method::vip, Seeding::none)}) {
            const SimplifyOptions options{
                .method = method, .vertices = 3000, .safe = false, .seeding = seeding, .grid = survey.sources[0].grid};
            Surface surface = document_of(survey).surface();
            set_thread_count(1);
            simplify(surface, options, plotting);
            set_thread_count(0);
            const std::optional<Approximation> direct = simplify_directly(survey, options);
            QVERIFY(shapes_of(direct->mesh()) == shapes_of(surface.mesh()));
            const Fit fit = direct->fit(direct->mesh().depth);
            QCOMPARE(fit.soundings, summarise(survey).soundings);
            QCOMPARE_NEAR(fit.weighted_rmse(), measure_fit(surface.mesh()).weighted_rmse(), 1e-7);
        }
    }

    void thinningInBatchesKeepsItsLimit()
    {
        const Survey survey = raster_of(400, 400, [](Point p) { return franke(p * 0.5); });
        for (const char* method : {"at1", "at3"}) {
            Document document = document_of(survey);
            document.run({"simplify", {{"method", std::string(method)}, {"max-error", 1e-3}, {"safe", false}}});
            QVERIFY(measure_fit(document.mesh()).max_error <= 1e-3);
            QVERIFY(summarise(document.mesh()).vertices < 2600);
            QVERIFY_NO_FAULT(topology_fault(document.mesh()));
        }
    }

    void variationIsThatOfALeastSquaresQuadratic()
    {
        constexpr int columns = 70;
        constexpr int radius = 2;
        const std::vector<double> depth = raster_of(columns, 9, rolling).sources[0].depth;
        const std::vector<float> variation = quadratic_variation(depth, columns, radius);
        for (int cell = 0; cell < std::ssize(depth); ++cell) {
            Eigen::Matrix<double, 25, 6> terms;
            Eigen::Matrix<double, 25, 1> values;
            for (int i = 0; i < 25; ++i) {
                const int x = i % 5 - radius;
                const int y = i / 5 - radius;
                terms.row(i) << 1, x, y, x * x, x * y, y * y;
                values(i) = depth[Index(std::clamp(cell / columns + y, 0, 8) * columns +
                                        std::clamp(cell % columns + x, 0, columns - 1))];
            }
            const Eigen::Array<double, 25, 1> fitted =
                terms * ((terms.transpose() * terms).inverse() * (terms.transpose() * values));
            QCOMPARE_NEAR(variation[Index(cell)], (fitted - fitted.mean()).square().mean(), 1e-5);
        }
    }

    void seedsGoWhereTheBedVaries()
    {
        const auto half_flat = [](Point p) { return p.x < 32 ? 8 : rolling(p * 2); };
        for (const Survey& survey : {raster_of(64, 64, half_flat), survey_of(random_points(4000, 64, 3), half_flat)}) {
            Surface surface = document_of(survey).surface();
            const Approximation approximation = prepare(surface, {}, survey.sources[0].grid, Start::corners, {});
            const auto share_on_flat = [&](const std::vector<Ranked>& seeds) {
                return double(std::ranges::count_if(seeds,
                                                    [&](const Ranked& seed) {
                                                        return approximation.samples().at(seed.sample).position.x < 24;
                                                    })) /
                       double(seeds.size());
            };
            QVERIFY(share_on_flat(variation_seeds(approximation.samples(), surface.mesh(), {.cell_size = 16})) < 0.1);
            QCOMPARE_NEAR(share_on_flat(random_seeds(approximation.samples(), 500)), 24.0 / 64, 0.06);
        }
    }
};

QTEST_GUILESS_MAIN(MethodsTest)
#include "methods_test.moc"
