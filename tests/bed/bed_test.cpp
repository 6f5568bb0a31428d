#include "core/bed/bed_data.h"
#include "core/bed/corridor.h"
#include "core/bed/coverage.h"
#include "core/bed/fill_gaps.h"
#include "core/bed/multigrid.h"
#include "core/io/read_survey.h"
#include "core/platform/parallel.h"
#include "core/tin/build_surface.h"
#include "core/tin/fit.h"
#include "core/tin/locate.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// Lines to the east, a sounding every metre.
Line sailed_lines(std::initializer_list<double> northings, int length = 200)
{
    Line points;
    for (const double y : northings)
        for (int x = 0; x <= length; ++x)
            points.push_back(utm + Point{double(x), y});
    return points;
}

/// A winding channel 120 m wide and 2,496 m long, with a cross-section every 276 m. `section` gives the depth from one
/// bank, at -1, to the other.
Survey winding_channel(const std::function<double(double)>& section, double turned)
{
    constexpr std::size_t length = 2496;
    Line middle{utm};
    Line across;
    for (std::size_t i = 0; i <= length; ++i) {
        const double heading = turned + 0.9 * std::sin(double(i) / 220);
        middle.push_back(middle.back() + Point{std::cos(heading), std::sin(heading)});
        across.push_back(Point{-std::sin(heading), std::cos(heading)} * 60);
    }
    Line banks;
    for (std::size_t i = 0; i <= length; i += 12) {
        banks.push_back(middle[i] - across[i]);
        banks.insert(banks.begin(), middle[i] + across[i]);
    }
    banks.push_back(banks.front());
    Survey survey{{Source{}}, {}, {Boundary::Kind::shoreline, {{{banks}}}}};
    for (std::size_t i = 6; i < length; i += 276) {
        for (int k = -19; k <= 19; ++k) {
            survey.sources[0].positions.push_back(middle[i] + across[i] * (k / 20.0));
            survey.sources[0].depth.push_back(section(k / 20.0));
        }
    }
    return survey;
}

double water_in(const Mesh& mesh)
{
    double volume = 0;
    for (Index t = 0; t < mesh.triangle_count(); ++t)
        if (const auto [a, b, c] = mesh.triangles[t].corner; mesh.triangles[t].inside)
            volume += triangle_area(mesh, t) * (mesh.depth[a] + mesh.depth[b] + mesh.depth[c]) / 3;
    return volume;
}

/// Takes a fifth of the blocks of 60 m out of a survey, and returns their soundings.
std::vector<std::pair<Point, double>> withhold_blocks(Survey& survey, unsigned seed)
{
    std::mt19937 random(seed);
    std::map<Point, bool> is_withheld;
    std::vector<std::pair<Point, double>> withheld;
    for (Source& source : survey.sources) {
        source.for_each([&](std::size_t i) {
            const Point block{std::floor(source.positions[i].x / 60), std::floor(source.positions[i].y / 60)};
            if (!is_withheld.contains(block))
                is_withheld[block] = random() % 5 == 0;
            if (is_withheld[block])
                withheld.emplace_back(source.positions[i], std::exchange(source.depth[i], no_value));
        });
        source.compact();
    }
    return withheld;
}

} // namespace

class BedTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void multigridSolvesItsEquationsOnAnyShape()
    {
        // A ring of cells, and the five-point Laplacian with a little on its diagonal.
        std::vector<Node> cells;
        for (int y = -40; y < 40; ++y)
            for (int x = -40; x < 40; ++x)
                if (std::abs(std::hypot(x, y) - 28) < 9)
                    cells.push_back({x, y});
        SplineEquations equations{NodeSet(cells)};
        const auto truth = [](Node node) { return std::sin(node.x / 7.0) + node.y / 20.0; };
        SplineEquations::Values right(equations.slots().size());
        for (std::size_t u = 0; const Node node : equations.unknowns().nodes()) {
            SplineEquations::Stencil& stencil = equations.matrix()[u++];
            double& sum = right[equations.slots().at(node)];
            stencil[12] = 1e-4;
            sum = 1e-4 * truth(node);
            for (const auto& [x, y] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
                if (const Node other{node.x + x, node.y + y}; equations.unknowns().at(other) != no_index) {
                    const int entry = 12 + 5 * y + x;
                    stencil[12] += 1;
                    stencil[std::size_t(entry)] = -1;
                    sum += truth(node) - truth(other);
                }
            }
        }
        SplineEquations::Values x(right.size());
        int iterations = 0;
        equations.solve(right, x, 1e-9, [&] { ++iterations; });
        for (const Node node : equations.unknowns().nodes())
            QCOMPARE_NEAR(x[equations.slots().at(node)], truth(node), 1e-7);
        QVERIFY2(iterations < 30, qPrintable(QString::number(iterations)));
    }

    void aPlaneStaysAPlane()
    {
        const auto plane = [](Point p) { return 5 + 0.02 * (p - utm).x + 0.01 * (p - utm).y; };
        const BedEstimate estimate(surface_of(sailed_lines({0, 30, 70, 100}), plane).mesh());
        for (const Point p : random_points(200, 80, 1, utm + Point{60, 10}))
            QCOMPARE_NEAR(estimate.depth_at(p), plane(p), 0.01);
        QVERIFY(std::isnan(estimate.depth_at(utm - Point{1e7, 0})));
    }

    void aSlantingChannelIsFollowedAcrossTheGaps()
    {
        const auto channel = [](Point p) {
            return 4 + 3 * std::exp(-std::pow(((p - utm).x - 60 - 0.6 * (p - utm).y) / 22, 2));
        };
        Surface surface = surface_of(sailed_lines({0, 30, 60, 90, 120, 150}, 220), channel);
        const auto error = [&] {
            double squares = 0;
            Index hint = 0;
            for (const Point p : random_points(500, 140, 2, utm + Point{40, 5}))
                squares += std::pow(depth_at(surface.mesh(), p, hint).value() - channel(p), 2);
            return std::sqrt(squares / 500);
        };
        const double straight = error();
        fill_gaps(surface);
        QVERIFY2(error() < 0.7 * straight, qPrintable(QString("%1 against %2").arg(error()).arg(straight)));
    }

    void aChannelKnownFromSectionsGetsItsVolume_data()
    {
        QTest::addColumn<bool>("parabolic");
        QTest::addColumn<double>("turned");
        QTest::newRow("parabola") << true << 0.0;
        QTest::newRow("parabola, turned") << true << 2.0;
        QTest::newRow("trapezium") << false << 0.7;
    }
    void aChannelKnownFromSectionsGetsItsVolume()
    {
        QFETCH(bool, parabolic);
        QFETCH(double, turned);
        const Survey survey = winding_channel(
            [&](double u) { return parabolic ? 6 * (1 - u * u) : std::min(5.0, 10 * (1 - std::abs(u))); }, turned);
        // What a symmetric section loses inside a bend, it gains outside.
        const double volume = 2496.0 * 120 * (parabolic ? 4 : 3.75);
        Surface surface = build_surface(survey);
        QVERIFY(water_in(surface.mesh()) < 0.5 * volume);
        fill_gaps(surface);
        const double share = water_in(surface.mesh()) / volume;
        qInfo("%.1f %% of the volume", 100 * share);
        QVERIFY(share > 0.9 && share < 1.05);
        QCOMPARE_NEAR(clearance(surface.mesh(), survey).min, 0, 1e-9);
        QCOMPARE_NEAR(clearance(surface.mesh(), survey).max, 0, 1e-9);
    }

    void caputhIsEstimatedBetterThanByStraightLines()
    {
        SKIP_WITHOUT_SHARED();
        Inputs inputs{{}, {.shoreline = shared("data/caputh/waterbody.shp").toStdString()}};
        for (const QString& day : caputh_days())
            inputs.files.emplace_back(day.toStdString());
        const Survey whole = read_survey(inputs);
        double straight = 0;
        double estimated = 0;
        for (unsigned seed = 0; seed < 5; ++seed) {
            Survey survey = whole;
            const auto withheld = withhold_blocks(survey, seed);
            const Surface surface = build_surface(survey);
            const Coverage coverage = map_coverage(surface.mesh(), 1);
            double count = 0;
            double within = 0;
            Index hint = 0;
            for (const auto& [p, depth] : withheld) {
                const auto linear = depth_at(surface.mesh(), p, hint);
                const auto cell = coverage.depth.grid.cell_at(p);
                if (!linear || !cell || std::isnan(coverage.depth.values[*cell]))
                    continue;
                const double error = coverage.depth.values[*cell] - depth;
                straight += std::pow(*linear - depth, 2);
                estimated += error * error;
                within += std::abs(error) <= 2 * coverage.deviation.values[*cell] ? 1 : 0;
                ++count;
            }
            qInfo("%.1f %% within two deviations", 100 * within / count);
            QVERIFY(count > 4000 && within > 0.9 * count && within < 0.98 * count);
        }
        qInfo("%.1f %% less error", 100 * (1 - std::sqrt(estimated / straight)));
        QVERIFY(std::sqrt(estimated / straight) < 0.75);
    }

    void itInventsNeitherAHoleNorAShoal()
    {
        // A plate would swing beyond both sides of this cliff.
        Surface surface =
            surface_of(sailed_lines({0, 40, 43, 90}), [](Point p) { return (p - utm).y < 41 ? 2.0 : 9.0; });
        const Index surveyed = surface.mesh().vertex_count();
        fill_gaps(surface);
        QVERIFY(surface.mesh().vertex_count() > 2 * surveyed);
        QCOMPARE(summarise(surface.mesh()).depth.min, 2);
        QCOMPARE(summarise(surface.mesh()).depth.max, 9);
    }

    void itStaysSafeAfterSimplifyingAndIgnoresWhatIsRejected()
    {
        const auto bed = [](Point p) { return p == utm + Point{100, 30} ? 0.5 : rolling(p - utm); };
        Document document = document_of(survey_of(sailed_lines({0, 30, 60, 90}), bed));
        document.run({"reject", {{"points", Line{utm + Point{100, 30}}}}});
        document.run({"simplify", {{"max-error", 0.5}}});
        QVERIFY(document.run({"bed"}));
        QVERIFY_NO_FAULT(topology_fault(document.mesh()));
        QCOMPARE(measure_fit(document.mesh()).unsafe_count, 0U);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), utm + Point{100, 30}), rolling({100, 30}), 0.6);
    }

    void threadsChangeNothing()
    {
        const auto filled = [](unsigned threads) {
            set_thread_count(threads);
            Surface surface = surface_of(sailed_lines({0, 25, 60, 90}), [](Point p) { return rolling(p - utm); });
            fill_gaps(surface);
            return surface.mesh();
        };
        QVERIFY(filled(1) == filled(0));
    }

    void theNextLineRunsThroughTheWidestGap()
    {
        const Surface surface = surface_of(sailed_lines({0, 10, 20, 30, 40, 100, 110, 120, 130, 140}),
                                           [](Point p) { return rolling(p - utm); });
        const Coverage coverage = map_coverage(surface.mesh());
        const auto deviation = [&](double y) {
            return coverage.deviation.values[coverage.depth.grid.cell_at(utm + Point{100, y}).value()];
        };
        QVERIFY(deviation(70) > 2 * deviation(20));
        const auto [a, b] = coverage.next_lines.at(0).course;
        QCOMPARE_NEAR((between(a, b, 0.5) - utm).y, 70, 20);
        QVERIFY(std::abs(b.x - a.x) > 100);
    }

    void aLoneTrackGetsACorridorThatFollowsItsDepth()
    {
        Line track;
        for (int k = 0; k <= 2000; ++k)
            track.push_back(utm + Point{k / 2.0, 40 * std::sin(k / 300.0)});
        const auto bed = [](Point p) { return 2 + (p - utm).x / 100; };
        const Survey survey = survey_of(track, bed, {});
        Document document = document_of(survey);
        QVERIFY(is_lone_track(document.mesh(), 2.5) &&
                !is_lone_track(surface_of(sailed_lines({0, 9, 18, 27, 36}), bed).mesh(), 2.5));
        QVERIFY(!is_lone_track(surface_of(grid_points(1000, 9, 0.5), rolling).mesh(), 2.5));
        document.run({"corridor", {{"reach", 40.0}}});
        document.run({"bed"});
        QVERIFY_NO_FAULT(topology_fault(document.mesh()));
        QCOMPARE_NEAR(clearance(document.mesh(), survey).span(), 0, 1e-9);
        // At these crests of the track the depths are 4.4 and 9.1 m.
        for (const auto& [crest, reach] : {std::pair(Point{236, 40}, 22.0), {Point{707, -40}, -40.0}}) {
            QCOMPARE_NEAR(scanned_depth(document.mesh(), utm + crest + Point{0, 0.9 * reach}), bed(utm + crest), 0.3);
            QVERIFY(std::isnan(scanned_depth(document.mesh(), utm + crest + Point{0, 1.1 * reach})));
        }
        document.run({"simplify"});
        QVERIFY_HAS(failure_of([&] { document.run({"corridor"}); }), "before other steps");
    }

    void tracksHaveGapsAndSwathsDoNot()
    {
        const auto has_gaps = [](const Line& points) {
            return sparseness_of(surface_of(points, rolling).mesh()).has_gaps();
        };
        QVERIFY(has_gaps(sailed_lines({0, 15, 30, 45})));
        QVERIFY(!has_gaps(random_points(3000, 100, 3)));
        QVERIFY(!has_gaps(grid_points(50, 50)));
    }

    void tooFewSoundingsAreRefused()
    {
        Surface surface = surface_of(random_points(6, 100, 4), rolling);
        QVERIFY_HAS(failure_of([&] { fill_gaps(surface); }), "fewer than 10");
    }
};

QTEST_GUILESS_MAIN(BedTest)
#include "bed_test.moc"
