#include "core/io/chart/chart_file.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

/// Every command takes a project or a recipe as its input.
class ProjectInputTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        const Point rock = utm + Point{50, 50};
        const auto with_rock = [&](Point p) { return p == rock ? 1.5 : even_slope(p); };
        const auto sigma = [](Point) { return 0.1; };
        write_square(work_, "first.csv", with_rock, {}, sigma);
        write_square(
            work_, "second.csv", [](Point p) { return even_slope(p) + 0.5; }, {2, 0}, sigma);
        for (const char* name : {"first.csv", "second.csv"})
            work_.write(name, work_.read(name).replace("coherence", "uncertainty"));
        Document document =
            Document::open({{},
                            {},
                            {{work_.path("first.csv")},
                             {work_.path("second.csv")},
                             {write_square(work_, "feet.csv", [](Point p) { return (even_slope(p) + 1) / 0.3048; }),
                              SourceRole::comparison,
                              {.units = "ft"}}}});
        document.set_settings({{{3, 5, 6}}});
        document.run({"smooth"});
        document.run({"reject", {{"points", Line{rock}}}});
        document.run({"offset", {{"metres", std::vector{-0.5}}, {"sources", std::vector{2.0}}}});
        contours_ = draw_contours(document.mesh(), document.levels());
        save_project(work_.path("lake.leadline"), document, {});
        write_recipe(work_.path("lake.json"), recipe_of(document));
    }

    void everyCommandTakesOne_data()
    {
        QTest::addColumn<QString>("input");
        QTest::newRow("project") << "lake.leadline";
        QTest::newRow("recipe") << "lake.json";
    }

    void everyCommandTakesOne()
    {
        QFETCH(const QString, input);
        const auto run = [&](const QString& command) {
            auto result = work_.leadline(command.arg(input).split(' ') << "--json");
            if (result.status != 0)
                qWarning("%s: %s", qPrintable(command), qPrintable(result.err));
            return result;
        };
        const auto info = run("info %1");
        QVERIFY(info["soundings"] == 882 && info.json["sources"].toArray().size() == 3 &&
                info.json["steps"].toArray().size() == 3);
        QCOMPARE_NEAR(info["max_depth"], 7.06, 1e-9);

        QCOMPARE(run("contour %1 -o chart.gpkg")["rejected"], 1);
        QVERIFY(read_chart(work_.path("chart.gpkg")).contours == contours_ && contours_.size() == 2);
        QCOMPARE(run("check chart.gpkg --soundings %1").status, 0);
        QCOMPARE(work_.leadline("check chart.gpkg --soundings first.csv").status, 1);
        QCOMPARE(run("run %1 -o again.gpkg")["contours"], 2);
        const auto scaled = run("contour %1 --interval 0.5 --scale 1000 -o scaled.gpkg");
        QVERIFY(scaled["scale"] == 1000 && scaled["contours"] > 4);

        QVERIFY(run("simplify %1 --max-error 0.05 -o tin.ply")["vertices"] < 20);
        QCOMPARE(run("optimize %1 -o tin.ply")["rejected"], 1);
        QVERIFY(run("fit %1 --tolerance 0.1 -o bed.lrs")["max_error"] < 0.1);
        QCOMPARE(run("needles %1 -o needles.csv")["shoal"], 1);
        QCOMPARE_NEAR(run("deconflict %1 -o verdicts.csv").json["surveys"][1]["offset"].toDouble(9), 0, 0.01);
        QCOMPARE(run("uncertainty %1")["failing"], 0);

        // The comparison is in its own unit, and lies one metre deeper.
        QCOMPARE_NEAR(std::abs(run("volume %1")["net_m3"]), 100 * 100, 150);
        QCOMPARE_NEAR(run("diff %1 -o change.tif")["mean"], 1, 0.02);
        QCOMPARE_NEAR(run("diff second.csv %1 -o change.tif")["mean"], -0.5, 0.02);
        QCOMPARE(run("profile %1 --line 500010,5700010,500090,5700010 -o section.csv")["length_m"], 80);
        QVERIFY_HAS(work_.read("section.csv"), "second");
    }

    void aSecondSurveyHasItsOwnUnit()
    {
        QCOMPARE_NEAR(work_.leadline("diff second.csv feet.csv --second-units ft -o change.tif --json")["mean"], 0.5,
                      1e-3);
        work_.write("stated.csv", work_.read("second.csv").replace("depth", "depth (m)"));
        QCOMPARE_NEAR(work_.leadline("diff feet.csv stated.csv --units ft -o change.tif --json")["mean"], -0.5, 1e-3);
    }

    void whatDoesNotApplyIsSaid()
    {
        QVERIFY_HAS(work_.leadline("info lake.leadline --units ft").err, "keeps its own reading");
        QVERIFY_HAS(work_.leadline("info lake.leadline first.csv").err, "only input");
        QVERIFY_HAS(work_.leadline("contour lake.leadline --tile-size 50 -o tiled.gpkg").err,
                    "cannot be worked in tiles");
        QVERIFY_HAS(work_.leadline("contour lake.json --tile-size 50 -o tiled.gpkg").err, "offset cannot run in tiles");
        QVERIFY_HAS(work_.leadline("needles lake.leadline -o feet.csv").err, "is an input too");
    }

private:
    Workspace work_;
    std::vector<Contour> contours_;
};

QTEST_GUILESS_MAIN(ProjectInputTest)
#include "project_input_test.moc"
