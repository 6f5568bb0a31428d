#include "core/measure/difference.h"
#include "core/measure/profile.h"
#include "core/measure/uncertainty.h"
#include "core/measure/volume.h"
#include "core/tin/build_surface.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"

#include <random>

using namespace leadline;
using namespace leadline::test;

namespace {

/// A square with random points in it. The seabed is given positions from its corner.
Mesh square_of(Point origin, double size, unsigned seed, const Seabed& depth)
{
    std::vector<Point> points = random_points(200, size, seed, origin);
    std::ranges::copy(grid_points(2, 2, size, origin), std::back_inserter(points));
    return surface_of(points, [&](Point p) { return depth(p - origin); }).mesh();
}

} // namespace

class VolumeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void matchesClosedForms_data()
    {
        QTest::addColumn<double>("east");
        QTest::addColumn<double>("north");
        QTest::newRow("at the origin") << 0.0 << 0.0;
        QTest::newRow("in UTM") << utm.x << utm.y;
    }

    void matchesClosedForms()
    {
        QFETCH(const double, east);
        QFETCH(const double, north);
        const Point origin{east, north};
        const Mesh ramp = square_of(origin, 100, 1, [](Point p) { return 5 + p.x / 10; });
        const Volume level = measure_volume({&ramp}, {{}, 8});
        QCOMPARE_NEAR(level.cut / (100.0 * 30 * 3 / 2), 1, 1e-9);
        QCOMPARE_NEAR(level.fill / (100.0 * 70 * 7 / 2), 1, 1e-9);
        QCOMPARE_NEAR(level.cut_area / 3000, 1, 1e-9);
        QVERIFY(std::isnan(level.net_sigma));

        const Mesh pyramid = surface_of({origin, origin + Point{100, 0}, origin + Point{100, 100},
                                         origin + Point{0, 100}, origin + Point{50, 50}},
                                        [&](Point p) {
                                            return p == origin + Point{50, 50} ? 4 : 10;
                                        })
                                 .mesh();
        QCOMPARE_NEAR(measure_volume({&pyramid}, {{}, 10}).cut / (1e4 * 6 / 3), 1, 1e-9);
        QCOMPARE_NEAR(measure_volume({&pyramid}, {{}, 7}).cut / (2500.0 * 3 / 3), 1, 1e-9);

        // The planes cross along the diagonal, and leave a tetrahedron on each side.
        const Mesh other = square_of(origin, 100, 2, [](Point p) { return 5 + p.y / 10; });
        const Volume crossing = measure_volume({&ramp}, {{&other}});
        QCOMPARE_NEAR(crossing.cut / (5000.0 * 10 / 3), 1, 1e-9);
        QCOMPARE_NEAR(crossing.fill / (5000.0 * 10 / 3), 1, 1e-9);
        QCOMPARE_NEAR(crossing.area / 1e4, 1, 1e-9);
        QCOMPARE_NEAR(measure_volume({&ramp}, {{&ramp}}).area / 1e4, 1, 1e-9);

        // A frame that sticks out of the survey: 40 by 60 m of it lie within, less a hole of 10 by 10.
        const std::vector<Polygon> frame{{{rectangle(origin + Point{60, -20}, origin + Point{130, 60}),
                                           rectangle(origin + Point{70, 10}, origin + Point{80, 20})}}};
        const Volume within = measure_volume({&ramp}, {{&other}}, frame);
        QCOMPARE_NEAR(within.area / 2300, 1, 1e-9);
        QCOMPARE_NEAR(within.fill / (2400.0 * 5 - 100 * 6), 1, 1e-9);
        QCOMPARE_NEAR(grid_volume(ramp, {{&other}}, frame, 2).fill / within.fill, 1, 1e-5);

        const Mesh shifted = square_of(origin + Point{75, 50}, 100, 3, [](Point /*p*/) { return 20; });
        QCOMPARE_NEAR(measure_volume({&ramp}, {{&shifted}}).cut / (25 * 50 * 6.25), 1, 1e-9);
    }

    void theDeviationMatchesAMonteCarloRun()
    {
        const Mesh bed = square_of({}, 100, 4, rolling);
        const Mesh other = square_of({20, 10}, 100, 5, rolling);
        std::vector<double> sigmas;
        sigmas.reserve(bed.vertex_count());
        for (const Point p : bed.position)
            sigmas.push_back(0.05 + p.x / 400);
        const std::vector<double> even(other.vertex_count(), 0.1);
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        const auto shaken = [&](Mesh mesh, const std::vector<double>& by) {
            for (Index v = 0; v < mesh.vertex_count(); ++v)
                mesh.depth[v] += std::normal_distribution(0.0, by[v])(random);
            return mesh;
        };
        const Volume to_level = measure_volume({&bed, sigmas}, {{}, 8});
        const Volume to_other = measure_volume({&bed, sigmas}, {{&other, even}});
        constexpr int runs = 3000;
        std::array<double, 2> squares{};
        for (int run = 0; run < runs; ++run) {
            const Mesh one = shaken(bed, sigmas);
            const Mesh two = shaken(other, even);
            squares[0] += std::pow(measure_volume({&one}, {{}, 8}).net() - to_level.net(), 2);
            squares[1] += std::pow(measure_volume({&one}, {{&two}}).net() - to_other.net(), 2);
        }
        QCOMPARE_NEAR(std::sqrt(squares[0] / runs) / to_level.net_sigma, 1, 0.05);
        QCOMPARE_NEAR(std::sqrt(squares[1] / runs) / to_other.net_sigma, 1, 0.05);
    }

    void theStageTableFollowsAWedge()
    {
        const auto stages = depth_area_volume(square_of(utm, 100, 1, [](Point p) { return p.x / 10; }), 2);
        QVERIFY(stages.size() >= 6);
        for (const auto& [depth, area, volume] : stages) {
            const double left = std::max(0.0, 10 - depth);
            QCOMPARE_NEAR(area, 1000 * left, 1e-5);
            QCOMPARE_NEAR(volume, 500 * left * left, 1e-5);
        }
    }

    void theDifferenceMarksWhatExceedsTheUncertainty()
    {
        const Mesh before = square_of({}, 100, 1, [](Point /*p*/) { return 5; });
        const Mesh after = square_of({}, 100, 2, [](Point p) { return 5 + p.x / 100; });
        const Difference found =
            measure_difference({&before, vertex_sigmas(before, {}, 0.3)}, {&after, vertex_sigmas(after, {}, 0.4)},
                               Grid::covering({{0.5, 0.5}, {99.5, 99.5}}, 1));
        QCOMPARE_NEAR(found.mean, 0.5, 1e-5);
        QCOMPARE_NEAR(found.deviation, 1 / std::sqrt(12), 1e-3);
        QCOMPARE_NEAR(found.significant_share, 1 - 1.96 * 0.5, 1e-9);
    }

    void soundingsFailAnOrderByItsFormula()
    {
        Survey survey = survey_of(grid_points(10, 10), [](Point /*p*/) { return 20; });
        for (int i = 0; i < 100; ++i)
            survey.sources[0].uncertainty.push_back(static_cast<float>(i) / 100);
        const Mesh mesh = build_surface(survey).mesh();
        QCOMPARE(check_order(mesh, survey, Order::special, 1).failing, 70U); // 0.292 m is allowed
        QCOMPARE(check_order(mesh, survey, Order::one, at_95_percent).failing,
                 71U); // 0.564 m, so 0.288 m as a deviation
    }

    void aProfileHasEveryBend()
    {
        const Mesh mesh = square_of({}, 100, 1, rolling);
        const Line line{{-10, 5}, {60, 70}, {90, 20}};
        const auto [stations, soundings] = measure_profile(line, {&mesh}, 3);
        QVERIFY(std::isnan(stations.front().depths[0]));
        for (std::size_t i = 1; i < stations.size(); ++i)
            if (stations[i - 1].position.x > 1)
                QCOMPARE_NEAR((stations[i - 1].depths[0] + stations[i].depths[0]) / 2,
                              scanned_depth(mesh, point_along(line, (stations[i - 1].along + stations[i].along) / 2)),
                              1e-6);
        QCOMPARE(std::ssize(soundings),
                 std::ranges::count_if(mesh.position, [&](Point p) { return distance_to_line(line, p) <= 3; }));
    }

    void whatCannotBeMeasuredIsExplained()
    {
        const Mesh here = square_of({}, 100, 1, rolling);
        const Mesh there = square_of(utm, 100, 1, rolling);
        QVERIFY_HAS(failure_of([&] { measure_volume({&here}, {{&there}}); }), "do not overlap");
        QVERIFY_HAS(
            failure_of([&] { measure_difference({&here}, {&there}, Grid::covering(summarise(here).extent, 1)); }),
            "do not overlap");
        const std::vector<Polygon> bow{{{{{10, 10}, {90, 90}, {90, 10}, {10, 80}, {10, 10}}}}};
        QVERIFY_HAS(failure_of([&] { measure_volume({&here}, {}, bow); }), "crosses itself");
    }
};

QTEST_GUILESS_MAIN(VolumeTest)
#include "volume_test.moc"
