#include "leadline/compilation.h"
#include "tests/support/harbour_days.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

QList<QByteArrayList> rows_of_csv(const QByteArray& text)
{
    QList<QByteArrayList> rows;
    for (const QByteArray& line : text.trimmed().split('\n').mid(1))
        rows << line.split(',');
    return rows;
}

/// Of the listed depths less the true ones.
Range errors_in_list(const QByteArray& text)
{
    Range errors;
    for (const QByteArrayList& row : rows_of_csv(text))
        errors.add(row[2].toDouble() - harbour_bed({row[0].toDouble(), row[1].toDouble()}));
    return errors;
}

double tide_less_draft(Point /*position*/, double time, int /*line*/)
{
    return harbour_tide(time) - 0.35;
}

} // namespace

#define QVERIFY_TRUE_BED(file)                                                                                         \
    QVERIFY2(                                                                                                          \
        errors_in_list(work_.read(file)).min > -0.01 && errors_in_list(work_.read(file)).max < 0.01,                   \
        qPrintable(                                                                                                    \
            QString("%1 to %2").arg(errors_in_list(work_.read(file)).min).arg(errors_in_list(work_.read(file)).max)))

class SurveyingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.write("a.csv", HarbourDay{0, tide_less_draft}.text());
        work_.write("b.csv", HarbourDay{1, tide_less_draft}.text());
        work_.write("gauge.csv", gauge_text(harbour_tide, 10, "# Datum: LAT\ntime,level_m\n"));
        work_.write("true_a.csv", HarbourDay{0}.text());
        work_.write("true_b.csv", HarbourDay{1}.text());
    }

    void tideAndDraftAreRecoveredToACentimetre()
    {
        const auto run = work_.leadline("soundings a.csv b.csv --draft 0.35 --tide gauge.csv --strict --json -o s.csv");
        QVERIFY2(run.status == 0, qPrintable(run.err));
        QVERIFY(work_.read("s.csv").startsWith("x,y,depth,time,source,line,status\n"));
        const auto rows = rows_of_csv(work_.read("s.csv"));
        QCOMPARE(rows.size(), 3020);
        QCOMPARE(rows[151].mid(3).join(' '), "2025-06-14T09:07:32Z a.csv 2 accepted");
        QVERIFY_TRUE_BED("s.csv");
    }

    void aTimeWithoutAZoneIsADoubt()
    {
        work_.write("local.csv", HarbourDay{0, tide_less_draft, 7200, ""}.text());
        QCOMPARE(work_.leadline("info local.csv --json").doubts(), "");
        QCOMPARE(work_.leadline("soundings local.csv --tide gauge.csv --json -o s.csv").doubts(), "tide");
        for (const QString zone : {"Europe/Berlin", "+02:00", "CEST"}) {
            QCOMPARE(work_
                         .leadline(
                             ("soundings local.csv --draft 0.35 --tide gauge.csv --strict -o s.csv --time-zone=" + zone)
                                 .split(' '))
                         .status,
                     0);
            QVERIFY_TRUE_BED("s.csv");
        }
    }

    void aLogWithoutDatesNeedsItsDay()
    {
        work_.write("undated.csv", HarbourDay{1, tide_less_draft}.text().replace("2025-06-15T", ""));
        QVERIFY_HAS(work_.leadline("info undated.csv --tide gauge.csv").err, "--date");
        QCOMPARE(
            work_.leadline("soundings undated.csv --draft 0.35 --tide gauge.csv --date 2025-06-15 --strict -o s.csv")
                .status,
            0);
        QVERIFY_TRUE_BED("s.csv");
    }

    void whatNoGaugeCoversIsNeverCorrectedSilently()
    {
        work_.write(
            "short.csv",
            gauge_text(
                [](double time) { return time <= harbour_midnight + 9.5 * 3600 ? harbour_tide(time) : no_value; }, 10));
        const auto run = work_.leadline("soundings a.csv --draft 0.35 --tide short.csv --json -o s.csv");
        QCOMPARE(run.doubts(), "tide");
        QVERIFY_HAS(run.err, "No gauge covers 906 of its 1,510 soundings");
        const QByteArrayList last = rows_of_csv(work_.read("s.csv")).back();
        QCOMPARE_NEAR(last[2].toDouble(), rows_of_csv(work_.read("a.csv")).back()[3].toDouble() + 0.35, 1e-6);
        QCOMPARE(work_.leadline("contour a.csv --tide short.csv --strict -o no.gpkg").status, 2);
        QVERIFY(!work_.files().contains("no.gpkg"));

        const auto none = work_.leadline("info b.csv --tide short.csv");
        QCOMPARE(none.status, 2);
        QVERIFY_HAS(none.err, "b.csv runs from 2025-06-15T09:00:00Z");
        work_.write("untimed.xyz", "0 0 3\n100 0 4\n0 100 5\n");
        QVERIFY_HAS(work_.leadline("info untimed.xyz --crs local --tide gauge.csv").err,
                    "needs the time of each sounding");
        QVERIFY_HAS(work_.leadline("info a.csv --draft deep").err, "--draft takes");
    }

    void severalGaugesCountByInverseDistance()
    {
        const Point west = utm + Point{-100, 150};
        const Point east = utm + Point{500, 150};
        const auto at_east = [](double time) { return 0.8 * harbour_tide(time - 900); };
        work_.write("two.csv",
                    HarbourDay{0,
                               [&](Point p, double time, int) {
                                   return std::lerp(harbour_tide(time), at_east(time),
                                                    distance(p, west) / (distance(p, west) + distance(p, east)));
                               }}
                        .text());
        work_.write("west.csv", gauge_text(harbour_tide, 6));
        work_.write("east.csv", gauge_text(at_east, 15));
        QCOMPARE(work_.leadline("info two.csv --tide west.csv --tide east.csv --json").doubts(), "tide");
        QCOMPARE(work_
                     .leadline("soundings two.csv --tide west.csv --tide-at 499900,5700150 --tide east.csv --tide-at "
                               "500500,5700150 --strict -o s.csv")
                     .status,
                 0);
        QVERIFY_TRUE_BED("s.csv");
    }

    void everyCommandTakesTheCorrectionsAndDecisions()
    {
        work_.leadline("contour true_a.csv true_b.csv --interval 1 -o true.gpkg");
        for (const QString command :
             {"info", "chart -o o.pdf", "contour -o o.gpkg", "simplify -o o.ply", "optimize -o o.ply",
              "needles -o o.csv", "volume --level 0", "profile --line 500050,5700050,500250,5700250 -o o.csv",
              "fit -o o.lrs", "soundings -o o.csv", "crossings", "bed -o o.tif", "coverage", "deconflict -o o.csv",
              "diff -o o.tif"}) {
            const auto run = work_.leadline(
                (command +
                 " a.csv b.csv --draft 0.35 --tide gauge.csv --bed --reject-needles deep --reject-echoes deep --strict")
                    .split(' '));
            QVERIFY2(run.status == 0, qPrintable(command + run.err));
            QVERIFY_HAS(run.err, "tide: gauge.csv");
        }
        QCOMPARE(
            work_.leadline("check o.gpkg --soundings a.csv b.csv --draft 0.35 --tide gauge.csv --reject-needles deep")
                .status,
            0);
        QCOMPARE(work_.leadline("check o.gpkg --soundings a.csv b.csv --tide gauge.csv").status, 1);
    }

    void tilesAreCorrectedLikewise()
    {
        const auto run = work_.leadline(
            "contour a.csv b.csv --draft 0.35 --tide gauge.csv --tile-size 150 --interval 1 -o t.geojson");
        QVERIFY2(run.status == 0, qPrintable(run.err));
        work_.leadline("contour a.csv b.csv --draft 0.35 --tide gauge.csv --interval 1 -o m.geojson");
        QCOMPARE(work_.read("t.geojson").count("VALDCO"), work_.read("m.geojson").count("VALDCO"));
        QCOMPARE(work_.leadline("check t.geojson --soundings a.csv b.csv --draft 0.35 --tide gauge.csv").status, 0);
        QVERIFY(work_.read("t.geojson").contains(R"("VERDAT":"LAT")"));
        QVERIFY_HAS(work_.leadline("contour a.csv --bed --tile-size 150 -o t.geojson").err, "bed");
    }

    void aProjectKeepsItsGaugeAndTheDepthsAsMeasured()
    {
        const Workspace work;
        const auto lowest_error = [](const Compilation& compilation) {
            Range errors;
            compilation.for_each_sounding([&](const Compilation::Sounding& one) {
                errors.add(one.depth - harbour_bed({one.x, one.y}));
            });
            return errors.min;
        };
        Compilation({{work.write("a.csv", work_.read("a.csv"))},
                     {work.write("g.csv", work_.read("gauge.csv")), SourceRole::tide}})
            .save_project(work.path("p.leadline"));
        QVERIFY(QFile::remove(work.name("a.csv")) && QFile::remove(work.name("g.csv")));

        Compilation project = Compilation::open(work.path("p.leadline"));
        QCOMPARE_NEAR(lowest_error(project), -0.35, 0.01);
        std::vector<SourceFile> sources = project.sources();
        sources[0].reading.draft = "0.35";
        project.set_sources(sources);
        QCOMPARE_NEAR(lowest_error(project), 0, 0.01);
        sources[1].muted = true;
        project.set_sources(sources);
        QVERIFY(lowest_error(project) > 0.1);
        sources[1].muted = false;
        project.set_sources(sources);
        QCOMPARE_NEAR(lowest_error(project), 0, 0.01);
        QVERIFY(project.doubts().empty());
    }

    void lostBottomIsStillFoundUnderATide()
    {
        const auto losing = [](Point p, double time, int) {
            return std::fmod(time, 194) == 0 ? -harbour_bed(p) : harbour_tide(time);
        };
        work_.write("losing.csv", HarbourDay{0, losing}.text().replace("-0.0000", "0.0000"));
        QCOMPARE(work_.leadline("info losing.csv --tide gauge.csv --json").doubts(), "lost-bottom");
        QCOMPARE(work_.leadline("info losing.csv --tide gauge.csv --reject-depths 0 --json").doubts(), "");
    }

    void crossingsRecoverTheOffsetOfADay()
    {
        // One false echo lies right on a crossing.
        const auto deeper = [](Point p, double, int) { return distance(p, utm + Point{44.5, 44.5}) < 2 ? -4.0 : 0.23; };
        work_.write("deeper.csv", HarbourDay{1, deeper}.text());
        const auto run = work_.leadline("crossings true_a.csv deeper.csv --json -o levelled.json -o crossings.csv");
        QCOMPARE(run["lines"], 20);
        QCOMPARE(run["crossings"], 100);
        QCOMPARE(rows_of_csv(work_.read("crossings.csv")).size(), 100);
        QCOMPARE(run.json["offsets"][1]["name"].toString(), "2025-06-15");
        QCOMPARE(run.json["offsets"][0]["offset"].toDouble(), 0);
        QCOMPARE_NEAR(run.json["offsets"][1]["offset"].toDouble(), -0.23, 0.002);
        // 0.23 m over the root of two is beyond the exclusive order's 0.16 m in shoal water, and within special order.
        QCOMPARE_NEAR(run["uncertainty_95_m"], 0.1626, 0.001);
        QCOMPARE(run.json["order"].toString(), "special");
        QCOMPARE(run.json["levelled"]["order"].toString(), "exclusive");

        work_.leadline("soundings levelled.json -o s.csv");
        const QByteArrayList last = rows_of_csv(work_.read("s.csv")).back();
        QCOMPARE_NEAR(last[2].toDouble(), harbour_bed({last[0].toDouble(), last[1].toDouble()}), 0.002);
    }

    void crossingsRecoverTheOffsetOfEachLine()
    {
        const auto some_off = [](Point, double, int line) { return line % 3 == 1 ? 0.05 * line - 0.22 : 0.0; };
        work_.write("lines.csv", HarbourDay{0, some_off}.text() + HarbourDay{1, some_off}.text());
        QCOMPARE(
            work_.leadline("crossings lines.csv --by line --json -o by_line.json").json["offsets"].toArray().size(),
            20);
        work_.leadline("soundings by_line.json -o s.csv");
        QVERIFY_TRUE_BED("s.csv");
        const auto parallel = work_.leadline("crossings true_a.csv --json");
        QVERIFY(parallel.status == 0 && parallel["crossings"] == 0);
    }

    void falseEchoesAreListedAndRejected()
    {
        const auto echoing = [](Point p, double, int line) {
            return (p - utm).x >= 100 && (p - utm).x <= 104 && line < 2 ? 4.0 * line - 2 : 0.0;
        };
        work_.write("echoes.csv", HarbourDay{0, echoing}.text());
        const auto listed = work_.leadline("needles echoes.csv --along-track --json -o n.csv");
        QVERIFY(listed["needles"] == 6 && listed["shoal"] == 3);
        QCOMPARE(work_.leadline("soundings echoes.csv --reject-echoes deep --json -o s.csv")["rejected"], 3);
        QCOMPARE(work_.leadline("soundings echoes.csv --reject-echoes all --json -o s.csv")["rejected"], 6);
        QCOMPARE(work_.read("s.csv").count("rejected"), 6);
    }

    void theBedIsWrittenWithItsDeviation()
    {
        const auto run = work_.leadline("bed true_a.csv --crs EPSG:32631 --cell-size 5 --json -o bed.tif");
        QVERIFY2(run.status == 0 && run["cell_size"] == 5, qPrintable(run.err));
        const QStringList values =
            work_.run("gdallocationinfo", {"-valonly", "-geoloc", "bed.tif", "500152.5", "5700152.5"}).out.split('\n');
        QCOMPARE_NEAR(values[0].toDouble(), -harbour_bed(utm + Point{152.5, 152.5}), 0.02);
        QVERIFY(values[1].toDouble() > 0 && values[1].toDouble() < 0.2);

        QCOMPARE(work_.leadline("coverage true_a.csv --crs EPSG:32631 -o cover.tif -o next.csv").status, 0);
        QCOMPARE_NEAR(rows_of_csv(work_.read("next.csv")).at(0)[6].toDouble(), 51.45, 0.01);
        QCOMPARE(work_.leadline("coverage true_a.csv -o kept.tif -o next.gpkg").status, 2);
        QVERIFY(!work_.files().contains("kept.tif"));
    }

    void chartEstimatesASparseBedAndBreaksItsContours()
    {
        const auto run = work_.leadline("chart true_a.csv --json -o e.svg -o e.geojson -o e.gpkg -o e.dxf");
        QVERIFY2(run.status == 0 && run.json["bed_estimated"].toBool(), qPrintable(run.err));
        QVERIFY(work_.read("e.svg").contains("Approximate contour") &&
                work_.read("e.geojson").contains(R"("QUAPOS":"4")"));
        for (const QString chart : {"e.gpkg", "e.dxf"})
            QCOMPARE(work_.leadline({"check", chart, "--soundings", "true_a.csv"}).status, 0);
        QVERIFY(
            !work_.leadline("chart true_a.csv --no-bed --json -o p.svg -o p.geojson").json["bed_estimated"].toBool());
        QVERIFY(!work_.read("p.svg").contains("Approximate") && !work_.read("p.geojson").contains("QUAPOS"));
    }

    void theEstimateSettlesTrianglesFromShoreToShore()
    {
        const Workspace work;
        work.take_cases("field");
        const QString river = "transects.xyz --crs EPSG:32633 --shoreline transects_shore.geojson --json ";
        QCOMPARE(work.leadline(("volume " + river + "--level 0").split(' ')).doubts(), "unsurveyed");
        const auto estimated = work.leadline(("volume " + river + "--level 0 --bed").split(' '));
        QVERIFY(estimated.doubts().isEmpty() && estimated["fill_m3"] > 1'204'800);
        QCOMPARE(work.leadline(("chart " + river + "-o river.gpkg").split(' ')).doubts(), "");
        QCOMPARE(work.leadline(("chart " + river + "--no-bed -o river.gpkg").split(' ')).doubts(), "unsurveyed");
    }

private:
    Workspace work_;
};

QTEST_GUILESS_MAIN(SurveyingTest)
#include "surveying_test.moc"
