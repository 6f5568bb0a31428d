#include "leadline/compilation.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

QString levels_of(const Workspace::Run& run, double metres_per_unit = 1)
{
    QStringList levels;
    for (const QJsonValue level : run.json["levels"].toArray())
        levels << QString::number(level.toDouble() / metres_per_unit);
    return levels.join(' ');
}

} // namespace

class ChartCommandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("blunders");
        work_.take_cases("field");
        clean_ = work_.leadline("chart lake.csv --json -o lake.gpkg -o lake.pdf");
    }

    void itPrintsTheKeysOfContour()
    {
        QVERIFY2(clean_.status == 0, qPrintable(clean_.err));
        for (const QString& key : work_.leadline("contour lake.csv --scale 2000 --json -o a.gpkg").json.keys())
            QVERIFY2(clean_.json.contains(key), qPrintable(key));
        QVERIFY(clean_.json["set_aside"].toArray().empty() && clean_["printed_soundings"] > 20);
        QCOMPARE(clean_.json["paper"].toString(), "A3");
    }

    void blundersAreSetAsideAndListed_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("reason");
        QTest::addColumn<QString>("words");
        QTest::newRow("stray") << "fix100km.csv"
                               << "stray-fix"
                               << "1 stray fix";
        QTest::newRow("spike") << "spike500.csv"
                               << "deep-spike"
                               << "1 deep spike";
        QTest::newRow("lost at 0") << "lost_0.csv"
                                   << "lost-bottom"
                                   << "of lost bottom";
        QTest::newRow("lost at 99") << "lost_99.csv"
                                    << "lost-bottom"
                                    << "of lost bottom";
    }
    void blundersAreSetAsideAndListed()
    {
        QFETCH(const QString, file);
        QFETCH(const QString, reason);
        QFETCH(const QString, words);
        const auto run = work_.leadline({"chart", file, "--strict", "--json", "-o", "a.html"});
        QVERIFY2(run.status == 0, qPrintable(run.err));
        const QJsonArray listed = run.json["set_aside"].toArray();
        QCOMPARE(double(listed.size()), run["rejected"]);
        QCOMPARE(listed.first()["reason"].toString(), reason);
        QCOMPARE(run["scale"], clean_["scale"]);
        QCOMPARE(levels_of(run), levels_of(clean_));
        QVERIFY_HAS(work_.read("a.html").mid(work_.read("a.html").indexOf("<h2>Set aside")), "<td>" + reason);
        QVERIFY_HAS(work_.leadline({"chart", file, "-o", "a.gpkg"}).out, words + ":\n  " + reason);
    }

    void aShoalSpikeStaysAsADoubt()
    {
        const auto run = work_.leadline("chart false_shoal.csv --json -o a.gpkg");
        QCOMPARE(run["rejected"], 0);
        QCOMPARE(run.doubts(), "spikes");
        QCOMPARE(work_.leadline("chart spike500.csv --accept spikes --json -o a.gpkg")["rejected"], 0);
    }

    void theLibraryMakesTheSameChart()
    {
        Compilation chart = Compilation::open(work_.path("fix100km.csv"));
        chart.make_chart();
        QVERIFY(chart.export_chart(work_.path("library.geojson")).written);
        chart.save_project(work_.path("made.leadline"));
        for (const char* input : {"fix100km.csv", "made.leadline"}) {
            QCOMPARE(work_.leadline({"chart", input, "-o", "command.geojson"}).status, 0);
            QVERIFY(work_.read("command.geojson") == work_.read("library.geojson"));
        }
    }

    void aFlatBayGetsLevelsOfItsOwn()
    {
        for (const char* command : {"chart", "contour"})
            QVERIFY_HAS(levels_of(work_.leadline({command, "flat_bay.xyz", "--json", "-o", "a.svg"})),
                        "3.2 3.4 3.6 3.8");
    }

    void levelsAreInTheChartsUnits()
    {
        for (const QString options :
             {"--interval 5ft", "--interval 5 --chart-units ft", "--levels 5,10,15,20,25,30ft"}) {
            const auto run = work_.leadline(("contour feet_compound.tif --json -o a.svg " + options).split(' '));
            QCOMPARE(levels_of(run, 0.3048), "5 10 15 20 25 30");
            QVERIFY_HAS(run.err, "levels: 5, 10, 15, 20, 25, 30 ft");
        }
    }

    void whatCannotWorkIsRefused_data()
    {
        QTest::addColumn<QString>("words");
        QTest::newRow("--paper B9") << "A4, A3";
        QTest::newRow("--paper A4 --scale 500") << "It fits that at 1:";
        QTest::newRow("--scale 9000000") << "It fills A3 at 1:";
        QTest::newRow("--scale 2000,5000") << "one --scale";
        QTest::newRow("--extent 1,2,3,4") << "none of the survey";
        QTest::newRow("--extent 1,2,3") << "west, south, east and north";
        QTest::newRow("--orientation askew") << "portrait";
        QTest::newRow("--chart-units cubit") << "m, ft, fathom";
        QTest::newRow("--chart-units m --interval 5ft") << "the chart is in metres";
        QTest::newRow("--high-water=-1") << "--high-water";
        QTest::newRow("--offsets=-20") << "all would be land";
    }
    void whatCannotWorkIsRefused()
    {
        QFETCH(const QString, words);
        const auto run =
            work_.leadline((QString("chart lake.csv -o refused.pdf ") + QTest::currentDataTag()).split(' '));
        QCOMPARE(run.status, 2);
        QVERIFY_HAS(run.err, words);
        QVERIFY(!work_.files().contains("refused.pdf"));
    }

private:
    Workspace work_;
    Workspace::Run clean_;
};

QTEST_GUILESS_MAIN(ChartCommandTest)
#include "chart_command_test.moc"
