#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QTcpServer>

#include <random>

using namespace leadline;
using namespace leadline::test;

class ShapesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    // The shapes that break other tools. Terraces and 100,000 rings are in chart_test, tiny patches, rivers and
    // clusters in build_surface_test, rotated cells in raster_file_test, and refinements in real_surveys_test.

    void tensOfThousandsOfRepeatsAreCounted()
    {
        Line points;
        for (int copy = 0; copy < 100; ++copy)
            std::ranges::copy(grid_points(20, 20, 5, utm), std::back_inserter(points));
        double next = 0;
        write("repeats.xyz", points, [&](Point /*p*/) { return 9 - std::fmod(std::floor(next++ / 400), 7); });
        QCOMPARE(work_.leadline("info repeats.xyz --json")["duplicates"], 39'600.0);
        QCOMPARE(work_.leadline("volume repeats.xyz --level 3 --json")["fill_m3"], 0.0);
    }

    void memoryFollowsThePointsOfAThinDiagonal()
    {
        Line points;
        for (const Point p : grid_points(3, 20'000, 5))
            points.push_back(utm + Point{p.y + p.x, p.y - p.x});
        write("thin.xyz", points, rolling);
        for (const char* job : {"contour thin.xyz -o thin.gpkg", "fit thin.xyz --iterations 2 -o thin.lrs"}) {
            const auto run = limited(job);
            QVERIFY2(run.status == 0, qPrintable(run.err));
        }
        QCOMPARE_NEAR(work_.leadline("volume thin.xyz --level 0 --json")["area_m2"], 2 * 10 * 99'995, 1);
    }

    void nodataIsNeverAVertexOrALevel()
    {
        for (const QString nodata : {"3.4e38", "9999", "1e6", "nan", "-3.4e38"}) {
            const bool declared = !nodata.startsWith('-');
            work_.write("grid.asc", QString("ncols 4\nnrows 4\nxllcorner 1000\nyllcorner 0\ncellsize 1\n%1-2.5 -3 -3 "
                                            "%2\n-2 -2 -3 -4\n-3 -4 %2 -5\n-4 -4 -5 -6\n")
                                        .arg(declared ? "NODATA_value " + nodata + "\n" : "", nodata)
                                        .toUtf8());
            const auto run = work_.leadline("contour grid.asc --interval 1 -o grid.gpkg --json");
            QVERIFY2(run["soundings"] == 14 && run.out.contains("\"levels\":[2.0,3.0,4.0,5.0]") &&
                         run.err.contains("as nodata") != declared,
                     qPrintable(run.out + run.err));
        }
    }

    void griddedRowsMayComeInAnyOrder()
    {
        Line points = grid_points(30, 20, 2, utm);
        QByteArray first;
        for (unsigned seed = 0; seed < 3; ++seed) {
            write("rows.xyz", points, rolling);
            QCOMPARE(work_.leadline("contour rows.xyz -o rows.geojson").status, 0);
            first = seed == 0 ? work_.read("rows.geojson") : first;
            QVERIFY(work_.read("rows.geojson") == first);
            std::shuffle(points.begin(), points.end(), std::mt19937(seed));
        }
    }

    void whatIsBeyondALimitIsRefusedUnderAMemoryCap()
    {
        write("small.xyz", random_points(2000, 100, 1, utm), rolling);
        work_.write("long.xyz", "1 2 3\n" + QByteArray(200'000, '7'));
        work_.write("deep.json", QByteArray(100'000, '['));
        work_.write("vast.ply", "ply\nformat ascii 1.0\nelement vertex 4000000000\nend_header\n");
        QCOMPARE(
            work_
                .run(
                    "gdal_create",
                    QString("-outsize 40000 40000 -ot Float32 -co SPARSE_OK=YES -co TILED=YES -co BIGTIFF=YES vast.tif")
                        .split(' '))
                .status,
            0);
        for (const auto& [job, said] : {std::pair("info long.xyz", "line of more than 100,000"),
                                        {"run deep.json", "nested"},
                                        {"info vast.ply", "no room"},
                                        {"info vast.tif", "the limit is 1,000,000,000"},
                                        {"contour small.xyz --interval 0.001 -o x.gpkg", "more than 1000 levels"}}) {
            const auto run = limited(job);
            QVERIFY2(run.status == 2 && run.err.contains(said), qPrintable(run.err));
        }
    }

    void aFileCannotReachTheNetwork()
    {
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        const QString url = QString("http://127.0.0.1:%1/x").arg(server.serverPort());
        work_.write(
            "area.geojson",
            QString(R"({"type":"FeatureCollection","crs":{"type":"link","properties":{"href":"%1"}},"features":[]})")
                .arg(url)
                .toUtf8());
        work_.write(
            "virtual.tif",
            QString(
                R"(<VRTDataset rasterXSize="9" rasterYSize="9"><VRTRasterBand dataType="Float32" band="1"><SimpleSource><SourceFilename>/vsicurl/%1</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>)")
                .arg(url)
                .toUtf8());
        const QString pond = '"' + sample("pond.csv") + '"';
        for (const QString& part : {QString(R"(["/vsicurl/%1"])").arg(url), QString(R"(["virtual.tif"])"),
                                    QString(R"([%1], "read": {"boundary": "area.geojson"})").arg(pond),
                                    QString(R"([%1], "read": {"crs": "%2"})").arg(pond, url)}) {
            work_.write("theirs.json", R"({"output": "x.gpkg", "inputs": )" + part.toUtf8() + "}");
            QCOMPARE(work_.run("timeout", {"30", program("leadline"), "run", "theirs.json"}).status, 2);
            QVERIFY(!server.waitForNewConnection(20));
        }
    }

private:
    void write(const QString& name, const Line& points, const Seabed& depth)
    {
        QByteArray rows;
        for (const Point p : points)
            rows += QString("%1 %2 %3\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').arg(depth(p)).toUtf8();
        work_.write(name, rows);
    }

    Workspace::Run limited(const QString& job) const
    {
        // AddressSanitizer reserves more than any cap allows.
        return work_.run("bash", {"-c",
                                  QString("%1 exec \"$0\" %2 --threads 2")
                                      .arg(qEnvironmentVariableIsSet("ASAN_OPTIONS") ? "" : "ulimit -d 800000;", job),
                                  program("leadline")});
    }

    Workspace work_;
};

QTEST_GUILESS_MAIN(ShapesTest)
#include "shapes_test.moc"
