#include "tests/support/judges.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

class CommandLineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void infoReportsTheSurvey()
    {
        const Workspace work;
        work.write("a.xyz", "500 600 3\n510 600 4\n500 610 5.5\n500 610 7\nbad row here\n");
        const auto run = work.leadline("info a.xyz --crs EPSG:25833 --json");
        QCOMPARE(run.status, 0);
        QCOMPARE(run["soundings"], 4.0);
        QCOMPARE(run["duplicates"], 1.0);
        QCOMPARE(run["skipped_rows"], 1.0);
        QCOMPARE(run["min_depth"], 3.0);
        QCOMPARE(run["max_depth"], 7.0);
        QCOMPARE(run.json["crs"], "EPSG:25833");
        QVERIFY_HAS(run.err, "z: depth");
    }

    void contourThenCheck()
    {
        const Workspace work;
        QFile::copy(sample("pond.csv"), work.name("pond.csv"));
        const auto plain = work.leadline("contour pond.csv --levels 5 -o a.gpkg --json");
        QCOMPARE(plain["contours"], 2.0);
        const auto merged = work.leadline("contour pond.csv --levels 5 --reshape 500028,5700028,500062,5700028 "
                                          "--smooth 2 --densify 1 -o a.gpkg --json");
        QCOMPARE(merged["contours"], 1.0);
        QCOMPARE(merged["unsafe"], 0.0);
        QCOMPARE(work.leadline("check a.gpkg --soundings pond.csv").status, 0);

        work.write("rock.xyz", "500080 5700045 1.5\n");
        const auto caught = work.leadline("check a.gpkg --soundings pond.csv rock.xyz --json");
        QCOMPARE(caught.status, 1);
        QCOMPARE(caught["soundings"], 161.0);
        QCOMPARE(caught["unsafe"], 1.0);
    }

    void anUnsafeChartNeedsAllowUnsafe()
    {
        const Workspace work;
        QStringList arguments{"contour", sample("pond.csv"),      "--interval", "1",     "--simplify",
                              "2",       "--simplify-safe=false", "-o",         "a.gpkg"};
        QCOMPARE(work.leadline(arguments).status, 1);
        QCOMPARE(work.files(), QStringList{});
        QCOMPARE(work.leadline(arguments << "--allow-unsafe").status, 0);
        QCOMPARE(work.files(), QStringList{"a.gpkg"});
    }

    void simplifyIsSafeOnRequest()
    {
        const Workspace work;
        QStringList arguments{"simplify", sample("pond.csv"), "--max-error", "0.6", "-o", "a.obj", "--json"};
        const auto two_sided = work.leadline(arguments);
        QVERIFY(two_sided["unsafe"] > 0 && two_sided["max_error"] <= 0.6);
        const auto safe = work.leadline(arguments << "--safe");
        QVERIFY(safe["unsafe"] == 0 && safe["max_error"] <= 0.6);
        QCOMPARE(double(work.read("a.obj").count("\nv ")), safe["vertices"]);
        QCOMPARE(double(work.read("a.obj").count("\nf ")), safe["triangles"]);
    }

    void runReplacesNothingUnasked()
    {
        const Workspace work;
        for (const char* file : {"pond.csv", "pond-v1.json"})
            QFile::copy(sample(file), work.name(file));
        QCOMPARE(work.leadline("run pond-v1.json").status, 0);
        QVERIFY(work.files().contains("pond.gpkg"));
        QVERIFY_HAS(work.leadline("run pond-v1.json").err, "--overwrite");
        QCOMPARE(work.leadline("run pond-v1.json --overwrite").status, 0);
        QVERIFY(work.leadline("run pond-v1.json -o pond.ply --json")["vertices"] > 20);
    }

    void theChartDoesNotDependOnThreads()
    {
        const Workspace work;
        work.leadline("demo -o demo.tif");
        work.leadline("contour demo.tif --smooth 9 --densify 1 --threads 1 -o a.geojson");
        work.leadline("contour demo.tif --smooth 9 --densify 1 --threads 4 -o b.geojson");
        QVERIFY(work.read("a.geojson").size() > 10'000 && work.read("a.geojson") == work.read("b.geojson"));
    }

    void badInputGivesStatus2AndNoOutput_data()
    {
        QTest::addColumn<QByteArray>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, const char* message) {
            QTest::newRow(arguments) << QByteArray(arguments) << message;
        };
        row("contour missing.xyz -o out.gpkg", "missing.xyz: No such file");
        row("contour empty.xyz -o out.gpkg", "empty.xyz: The file is empty");
        row("contour cut.xyz -o out.gpkg", "cut.xyz: The file is truncated");
        row("contour line.xyz -o out.shp", "collinear");
        row("simplify line.xyz -o out.ply", "collinear");
        row("info line.xyz", "collinear");
        row("contour good.dxf -o good.dxf", "is an input too");
        row("contour good.xyz -o out.png", ".gpkg");
        row("contour good.xyz -o nowhere/out.gpkg", "cannot be written");
        row("contour good.xyz -o out.gpkg --smooth -3", "whole number");
        row("contour good.xyz -o out.gpkg --levels a,b", "--levels");
        row("contour good.xyz -o out.gpkg --crs nonsense", "not a horizontal CRS");
        row("contour good.xyz -o out.gpkg --z elevation", "--water-level");
        row("contour good.xyz -o out.gpkg --boundary bow.geojson", "crosses itself");
        row("contour good.xyz", "--output");
        row("check good.xyz --soundings good.xyz", "not a GeoPackage");
    }
    void badInputGivesStatus2AndNoOutput()
    {
        QFETCH(const QByteArray, arguments);
        QFETCH(const QString, message);
        const Workspace work;
        const QByteArray good = "500 600 3\n510 600 4\n500 610 5\n";
        work.write("good.xyz", good);
        work.write("good.dxf", good);
        work.write("empty.xyz", "");
        work.write("cut.xyz", good + "505 60");
        work.write("line.xyz", "500 600 3\n510 610 4\n520 620 5\n");
        work.write(
            "bow.geojson",
            R"({"type": "Polygon", "coordinates": [[[490, 590], [520, 620], [520, 590], [490, 620], [490, 590]]]})");
        const QStringList before = work.files();
        const auto run = work.leadline(arguments.constData());
        QCOMPARE(run.status, 2);
        QVERIFY_HAS(run.err, message);
        QCOMPARE(work.files(), before);
    }
};

QTEST_GUILESS_MAIN(CommandLineTest)
#include "command_line_test.moc"
