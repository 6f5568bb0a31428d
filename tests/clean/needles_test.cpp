#include "core/chart/check.h"
#include "core/clean/reject.h"
#include "core/products/export.h"
#include "core/tin/fit.h"
#include "tests/support/dunes.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

/// A shoal needle at (5, 5) and a deep one at (15, 5).
Survey spiky_plane()
{
    return raster_of(20, 10, [](Point p) { return p == Point{5, 5} ? 7 : p == Point{15, 5} ? 14 : 10 + 0.1 * p.x; });
}

} // namespace

class NeedlesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsSpikesButNotSlopesStepsOrRidges()
    {
        const auto bed = [](Point p) {
            return 20 + 0.8 * p.x + (p.y > 30 ? 3 : 0) - (std::round(p.x) == 9 ? 1 : 0) + 0.02 * std::sin(p.x * p.y);
        };
        for (Survey survey : {raster_of(40, 40, bed), survey_of(grid_points(40, 40), bed)}) {
            QCOMPARE(find_needles(survey).size(), 0U);
            survey.sources[0].depth[20 * 40 + 20] -= 2;
            survey.sources[0].depth[10 * 40 + 30] += 1;
            const std::vector<Needle> needles = find_needles(survey);
            QCOMPARE(needles.size(), 2U);
            QVERIFY(needles[0].position == (Point{20, 20}) && needles[0].shoal() && !needles[1].shoal());
            QCOMPARE_NEAR(needles[0].offset, -2, 0.05);
        }
    }

    void meetsItsRatesOnSimulatedDunes()
    {
        SKIP_WITHOUT_SHARED();
        const Workspace work;
        QCOMPARE(work.run(shared("tools/make_inputs.py"), {"dunes", "dunes.tif", "800", "600", "5"}).status, 0);
        const Truth truth(work.path("dunes.tif"));
        Document document = Document::open({{work.path("dunes.tif")}, {}});
        const auto [found, wrongly] = truth.judge(document.survey(), find_needles(document.survey()));
        QVERIFY(found >= 0.99 && wrongly < 0.0005);
        document.run({"reject", {{"needles", std::string("all")}}});
        QVERIFY(truth.rms_after_simplifying(document, "sigma") < 0.85 * truth.rms_after_simplifying(document, "none"));
    }

    void findsTheEightSpikesWithoutCoherence()
    {
        SKIP_WITHOUT_SHARED();
        const std::vector<Needle> needles =
            find_needles(Document::open({{shared("data/outliers/surface.tif").toStdString()}, {}}).survey());
        QVERIFY(needles.size() >= 8 && needles.size() < 100);
        for (std::size_t i = 0; i < 8; ++i)
            QCOMPARE(needles[i].depth, i < 4 ? 25.0 : 40.0);
    }

    void aRejectedShoalLeavesTheSurfaceButNotTheReport()
    {
        Document document = document_of(spiky_plane());
        const Mesh surveyed = document.mesh();
        document.run({"reject", {{"needles", std::string("deep")}}});
        QCOMPARE(rejected_positions(document.mesh()), (Line{{15, 5}}));
        document.run({"reject", {{"points", Line{{5.004, 5}}}}});
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {5, 5}), 10.5, 1e-9);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {15, 5}), 11.5, 1e-9);

        const Workspace work;
        document.set_levels({{9}});
        const ExportResult result = export_chart(document, work.path("chart.gpkg"));
        const auto& report = result.report;
        QVERIFY(result.written && report.rejected == 2 && report.soundings == 198);
        QCOMPARE(report.rejected_shoal.size(), 1U);
        QCOMPARE(report.rejected_shoal[0].depth, 7.0);

        document.run({"restore"});
        QVERIFY(document.mesh() == surveyed);
        QVERIFY_HAS(failure_of([&] {
                        document.run({"reject", {{"points", Line{{5.5, 5}}}}});
                    }),
                    "no sounding at 5.500");
        QVERIFY_HAS(failure_of([&] { document.run({"reject"}); }), "which soundings");
    }

    void restoringAfterSimplifyingIsSafe()
    {
        Document document = document_of(spiky_plane());
        document.run({"reject", {{"needles", std::string("all")}}});
        document.run({"simplify"});
        QCOMPARE(summarise(document.mesh()).vertices, 4U);
        document.run({"restore"});
        QVERIFY(clearance(document.mesh(), document.survey()).min > -1e-8);
    }

    void theThresholdRejectsLowCoherence()
    {
        Survey survey = spiky_plane();
        QVERIFY_HAS(failure_of([&] { document_of(survey).run({"threshold"}); }), "no coherence");
        for (std::size_t i = 0; i < 200; ++i)
            survey.sources[0].coherence.push_back(i % 20 == 5 ? 0.3F : i % 20 == 6 ? 0.4F : 0.9F);
        Document document = document_of(survey);
        document.run({"threshold", {{"coherence", 0.4}}});
        QCOMPARE(measure_fit(document.mesh()).rejected, 10U);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), {5, 5}), 10.5, 1e-9);
    }

    void theMedianIsThatOfNineCells()
    {
        const Survey survey = raster_of(12, 12, [](Point p) { return 5 + std::sin(p.x * p.y + p.x); });
        Document document = document_of(survey);
        document.run({"median"});
        for (const Point p : grid_points(10, 10, 1, {1, 1})) {
            std::vector<double> nine;
            for (const Point q : grid_points(3, 3, 1, p - Point{1, 1}))
                nine.push_back(survey.sources[0].depth[survey.sources[0].grid->cell_at(q).value()]);
            std::ranges::sort(nine);
            QCOMPARE_NEAR(scanned_depth(document.mesh(), p), nine[4], 1e-12);
        }
        QVERIFY(measure_fit(document.mesh()).unsafe_count > 0);
        document.go_to(0);
        QVERIFY(document.run({"median", {{"safe", true}}}));
        QCOMPARE(measure_fit(document.mesh()).unsafe_count, 0U);
    }

    void theListGoesFromTheCommandLineIntoARecipe()
    {
        const Workspace work;
        QCOMPARE(work.leadline("demo -o demo.tif").status, 0);
        const auto listed = work.leadline("needles demo.tif -o needles.csv --json");
        QVERIFY(listed["needles"] > 5 && listed["shoal"] > 0 &&
                work.read("needles.csv").startsWith("x,y,depth,offset,coherence\n"));
        work.write(
            "recipe.json",
            R"({"inputs": ["demo.tif"], "steps": [{"step": "reject", "file": "needles.csv"}], "interval": 1, "output": "chart.gpkg"})");
        const auto made = work.leadline("run recipe.json --json");
        QCOMPARE(made["rejected"], listed["needles"]);
        QCOMPARE(double(made.json["rejected_shoal"].toArray().size()), listed["shoal"]);
        QCOMPARE(work.leadline("check chart.gpkg --soundings demo.tif").status, 1);
        QCOMPARE(work.leadline("check chart.gpkg --soundings demo.tif --reject needles.csv").status, 0);
        work.write("none.csv", "x,y,depth,offset,coherence\n");
        QCOMPARE(work.leadline("simplify demo.tif --reject none.csv -o tin.ply --json")["rejected"], 0.0);
    }
};

QTEST_GUILESS_MAIN(NeedlesTest)
#include "needles_test.moc"
