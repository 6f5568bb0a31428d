#include "core/io/grid/spline_file.h"
#include "core/spline/residuals.h"
#include "core/tin/fit.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/support/workspace.h"

#include <random>
#include <valarray>

using namespace leadline;
using namespace leadline::test;

namespace {

/// By the recursion of Cox and de Boor.
double basis(std::span<const double> knots, double x)
{
    if (knots.size() == 2)
        return x >= knots[0] && x < knots[1] ? 1 : 0;
    const std::size_t last = knots.size() - 1;
    return (x - knots[0]) / (knots[last - 1] - knots[0]) * basis(knots.first(last), x) +
           (knots[last] - x) / (knots[last] - knots[1]) * basis(knots.last(last), x);
}

double value_of(const BSpline& function, Point p)
{
    return function.weight * basis(function.knots[0], p.x) * basis(function.knots[1], p.y);
}

/// Of the B-splines' values at nine points in every element.
std::ptrdiff_t rank_of(const Spline& spline)
{
    std::vector<std::valarray<double>> orthogonal;
    for (const BSpline& function : spline.functions()) {
        std::valarray<double> values(9 * spline.elements().size());
        for (std::size_t row = 0; const auto& [box, first, end] : spline.elements())
            for (const Point place : grid_points(3, 3, 0.4, {0.1, 0.1}))
                values[row++] = value_of(function, box.min + Point{place.x * box.width(), place.y * box.height()});
        for (const auto& earlier : orthogonal)
            values -= earlier * (earlier * values).sum();
        if (const double left = std::sqrt((values * values).sum()); left > 1e-9)
            orthogonal.emplace_back(values / left);
    }
    return std::ssize(orthogonal);
}

} // namespace

class SplineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void refiningKeepsTheSurfaceAndTheBasis()
    {
        for (unsigned seed = 0; seed < 25; ++seed) {
            std::mt19937 random(seed);
            Spline spline({utm, 10}, {{}, {3, 2}}, 0.0);
            for (std::size_t f = 0; f < spline.functions().size(); ++f)
                spline.add_to_coefficient(f, double(random() % 100));
            const Spline coarse = spline;
            for (int round = 0; round < 14; ++round) {
                std::vector<KnotLine> lines =
                    halving_lines(spline.functions()[random() % spline.functions().size()], 0.1);
                std::erase_if(lines, [&](const KnotLine& /*line*/) { return random() % 3 == 0; });
                spline.refine(lines);
            }
            QVERIFY(spline.functions().size() > coarse.functions().size() &&
                    spline.elements().size() < std::size_t{48} * 32);
            for (const Point p : random_points(60, 20, seed, utm)) {
                double sum = 0;
                double depth = 0;
                for (const BSpline& function : spline.functions()) {
                    const double value = value_of(function, spline.lattice().to_cells(p));
                    sum += value;
                    depth += value * function.coefficient;
                }
                QCOMPARE_NEAR(sum, 1, 1e-12);
                QCOMPARE_NEAR(spline.depth_at(p), depth, 1e-10);
                QCOMPARE_NEAR(depth, coarse.depth_at(p), 1e-10);
            }
            if (seed < 4)
                QCOMPARE(rank_of(spline), std::ssize(spline.functions()));
        }
    }

    void aQuadraticIsReproduced()
    {
        const auto quadratic = [](Point p) {
            p = p - utm;
            return 9 + 0.02 * p.x - 0.01 * p.y + 3e-4 * p.x * p.x - 2e-4 * p.x * p.y + 1e-4 * p.y * p.y;
        };
        const SplinePatch patch = fit_patch(surface_of(grid_points(81, 81, 1.25, utm), quadratic).mesh(),
                                            {.tolerance = 0.01, .stiffness = 1e-12});
        QCOMPARE(patch.spline.functions().size(), 18U * 18);
        for (const Point p : random_points(100, 100, 1, utm)) {
            QCOMPARE_NEAR(patch.spline.depth_at(p), quadratic(p), 1e-8);
            QCOMPARE_NEAR(patch.spline.gradient_at(p).x, 0.02 + 6e-4 * (p.x - utm.x) - 2e-4 * (p.y - utm.y), 1e-8);
        }
    }

    void refinementIsLocalAndMeetsTheTolerance()
    {
        const auto rock = [](Point p) { return 10 - 4 * std::exp(-dot(p - Point{30, 70}, p - Point{30, 70}) / 6); };
        std::vector<Distances> rounds;
        const SplinePatch patch =
            fit_patch(surface_of(grid_points(161, 161, 0.625), rock).mesh(),
                      {.tolerance = 0.05, .observe = [&](const Spline& /*spline*/, const Distances& distances) {
                           rounds.push_back(distances);
                       }});
        QVERIFY(rounds.size() > 2 && rounds.front().outside > 0 && rounds.back().outside == 0 &&
                rounds.back().coefficients < 900);
        QCOMPARE_NEAR(patch.spline.depth_at({30, 70}), 6, 0.05);
        QCOMPARE(patch.spline.elements()[patch.spline.element_at({14, 2})].box.width(), 1.0);
    }

    void multilevelApproximationMeetsLoneSoundingsAndConverges()
    {
        Spline spline({{}, 10}, {{}, {10, 10}}, 0.0);
        Residuals lone(spline, {{{13, 17}, {71, 64}}, {4, 9}, {}, {}});
        approximate_locally(spline, lone);
        QCOMPARE_NEAR(spline.depth_at({13, 17}), 4, 1e-12);
        QCOMPARE_NEAR(spline.depth_at({71, 64}), 9, 1e-12);
        Residuals many(spline, {grid_points(50, 50, 2), std::vector(2500, 6.0), {}, {}});
        for (int pass = 0; pass < 60; ++pass)
            approximate_locally(spline, many);
        QCOMPARE_NEAR(spline.depth_at({13, 17}), 6, 0.01);
    }

    void weightsCount()
    {
        Soundings soundings{grid_points(40, 40), {}, {}, {}};
        for (const Point p : soundings.position) {
            const bool good = std::fmod(p.x + p.y, 2) == 0;
            soundings.depth.push_back(good ? 5 : 6);
            soundings.weight.push_back(good ? 9 : 1);
        }
        Spline spline({{}, 20}, {{}, {2, 2}}, 0.0);
        fit_spline(spline, soundings, {.iterations = 1});
        QCOMPARE_NEAR(spline.depth_at({20, 20}), 5.1, 0.005);
    }

    void theStepIsSafeOnlyOnRequest()
    {
        Document document = document_of(survey_of(random_points(3000, 100, 2), rolling));
        document.run({"fit", {{"safe", false}, {"iterations", 1.0}}});
        QVERIFY(measure_fit(document.mesh()).unsafe_count > 1000);
        document.run({"fit", {{"tolerance", 0.1}}});
        const Range room = clearance(document.mesh(), document.survey());
        QVERIFY(room.min > -1e-9 && room.max < 1);
    }

    void itIsSavedReopenedAndTrimmed()
    {
        const Workspace work;
        const Mesh mesh =
            document_of(raster_of(40, 40, [](Point p) { return p.x > 20 && p.y > 20 ? no_value : rolling(p); })).mesh();
        const auto patch = std::make_shared<const SplinePatch>(fit_patch(mesh, {0.02}));
        export_spline(surface_of_patch(patch, Crs::parse("32631"), {40, 40, {-0.5, 1, 0, 39.5, 0, -1}}),
                      work.path("s.lrs"), {});
        open_spline(work.path("s.lrs")).each_patch([&](const SplinePatch& read) {
            QCOMPARE(read.spline.depth_at({7.3, 9.1}), patch->spline.depth_at({7.3, 9.1}));
        });
        QCOMPARE(work.leadline("fit s.lrs -o s.tif").status, 0);
        QCOMPARE(work.leadline("info s.tif --z elevation --json")["soundings"], 1600.0 - 19 * 19);
        QCOMPARE_NEAR(work.run("gdallocationinfo", {"-valonly", "-geoloc", "s.tif", "5", "30"}).out.toDouble(),
                      -rolling({5, 30}), 0.02);

        const QByteArray whole = work.read("s.lrs");
        work.write("windows.lrs", QByteArray(whole).replace("\n", "\r\n"));
        QCOMPARE(work.leadline("fit windows.lrs -o windows.tif").status, 0);
        work.write("cut.lrs", whole.chopped(5));
        work.write("new.lrs", QByteArray(whole).replace("\"version\":1", "\"version\":2"));
        QVERIFY_HAS(work.leadline("fit cut.lrs -o x.tif").err, "cut short");
        QVERIFY_HAS(work.leadline("fit new.lrs -o x.tif").err, "newer");
    }

    void theDistanceFieldShowsWhatTheSplineMisses()
    {
        const Workspace work;
        const Point rock = utm + Point{40, 60};
        write_square(work, "bed.csv", [&](Point p) { return even_slope(p) - (p == rock ? 0.8 : 0); });
        const auto run =
            work.leadline("fit bed.csv --iterations 1 --cell-size 2 --distance-field field.tif -o bed.lrs --json");
        const Source field = Document::open({{work.path("field.tif")}, {.z = "depth"}}).survey().sources[0];
        QCOMPARE(std::ranges::count_if(field.depth, [](double d) { return !std::isnan(d); }), 21 * 21);
        QCOMPARE_NEAR(field.depth[field.grid->cell_at(rock).value()], run["max_error"], 1e-6);
        QVERIFY(run["max_error"] > 0.1);
        const QStringList before = work.files();
        QVERIFY_HAS(work.leadline("fit bed.lrs --distance-field new.tif -o again.tif").err, "no soundings");
        QVERIFY_HAS(work.leadline("fit bed.csv --tile-size 50 --distance-field new.tif -o new.lrs").err, "in tiles");
        QCOMPARE(work.leadline("fit bed.csv --distance-field new.tif -o new.tif").status, 2);
        QCOMPARE(work.files(), before);
    }

    void theKeptSampleOpens()
    {
        int patches = 0;
        open_spline(sample("pond-v1.lrs").toStdString()).each_patch([&](const SplinePatch& patch) {
            ++patches;
            QCOMPARE_NEAR(patch.spline.depth_at(patch.extent().centre()), 9.35184071, 1e-6); // by SciPy
        });
        QCOMPARE(patches, 1);
    }

    void theCloudIsFittedWithFewCoefficients()
    {
        SKIP_WITHOUT_SHARED();
        const Workspace work;
        work.run(shared("tools/make_inputs.py"), {"cloud", "cloud.xyz", "1000000"});
        const auto run = work.leadline("fit cloud.xyz --tolerance 0.5 -o cloud.tif --json");
        QVERIFY2(run["outside_tolerance"] <= 1000 && run["coefficients"] < 30'000, qPrintable(run.err));
    }
};

QTEST_GUILESS_MAIN(SplineTest)
#include "spline_test.moc"
