#include "core/platform/files.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

class RealSurveysTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { SKIP_WITHOUT_SHARED(); }

    void opensToThePublishedFigures_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<double>("deepest");
        QTest::addColumn<QString>("crs");
        const auto row = [](const char* file, int soundings, double deepest, const char* crs) {
            QTest::newRow(file) << file << soundings << deepest << crs;
        };
        row("baja/ship.xyz", 82'970, 7708, "EPSG:32612");
        row("bering/JD211.bag", 1'157'306, 53, "EPSG:32602");
        row("puget/F00788_SR_8m.bag", 6537, 68, "EPSG:26910");
        row("puget/F00788_SR_8m.tif", 6537, 68, "EPSG:26910");
        row("outliers/surface.tif", 21'045, 48, "EPSG:32751");
    }
    void opensToThePublishedFigures()
    {
        QFETCH(const QString, file);
        QFETCH(const int, soundings);
        QFETCH(const double, deepest);
        QFETCH(const QString, crs);
        const auto run = Workspace().leadline({"info", shared("data/" + file), "--json"});
        QCOMPARE(run["soundings"], double(soundings));
        QCOMPARE_NEAR(run["max_depth"], deepest, 1);
        QCOMPARE(run.json["crs"].toString(), crs);
    }

    void readsTheSoundersLogAndBagRefinements()
    {
        const Workspace work;
        const auto log =
            work.leadline({"info", shared("data/caputh/20250117160335.sum"), "--crs", "EPSG:25833", "--json"});
        QCOMPARE_NEAR(log.json["extent"].toArray()[0].toDouble(), 363'500, 300);
        QCOMPARE_NEAR(log["max_depth"], 9, 0.5);
        QVERIFY(work.leadline({"info", shared("data/portsmouth/tiny_vr.bag"), "--json"})["soundings"] > 1000);
    }

    void theIndependentCheckerPasses_data()
    {
        QTest::addColumn<QStringList>("making");
        QTest::addColumn<QStringList>("checking");
        const auto rows = [](const char* name, const QStringList& files, const QString& error,
                             const QStringList& options, const QStringList& for_checker) {
            const QStringList generalised{"--smooth", "100", "--densify", "3"};
            QTest::addRow("%s raw", name) << files + options << files + for_checker;
            QTest::addRow("%s generalised", name) << files + options + generalised << files + for_checker;
            QTest::addRow("%s simplified", name)
                << files + options + generalised + QStringList{"--simplify", error} << files + for_checker;
        };
        const QString shore = shared("data/caputh/waterbody.shp");
        const QStringList elevation{"--z", "elevation"};
        const QStringList river = elevation + QStringList{"--water-level", "380"};
        rows("Caputh", caputh_days(), "0.2", {"--interval", "1"}, {});
        rows("Caputh with its shoreline", caputh_days(), "0.2", {"--interval", "1", "--shoreline", shore},
             {"--boundary", shore});
        rows("Baja", {shared("data/baja/ship.xyz")}, "50", {}, elevation + QStringList{"--crs", "EPSG:4326"});
        rows("Merimbula", {shared("data/merimbula/merimbula_bathymetry.xya")}, "0.3", {}, elevation);
        rows("dunes", {shared("data/dunes-usgs/bed.xyz")}, "0.05", river, river);
        rows("Puget", {shared("data/puget/F00788_SR_8m.bag")}, "0.5", {}, elevation);
        rows("Bering", {shared("data/bering/JD211.bag")}, "0.2", {}, elevation);
        rows("Miami", {shared("data/miami/flats.tif")}, "0.2", {}, {});
    }
    void theIndependentCheckerPasses()
    {
        QFETCH(const QStringList, making);
        QFETCH(const QStringList, checking);
        const Workspace work;
        const auto made = work.leadline(QStringList{"contour", "-o", "chart.gpkg", "--json"} + making);
        QVERIFY2(made.status == 0, qPrintable(made.err));
        QVERIFY(made["contours"] > 3);
        const auto checked = work.run(shared("tools/check_chart.py"), QStringList{"chart.gpkg"} + checking);
        QVERIFY2(checked.status == 0, qPrintable(checked.out + checked.err));
        QCOMPARE(made["soundings"], checked["soundings"]);
    }

    void aChartNeedsNoOptions_data()
    {
        QTest::addColumn<QStringList>("checking");
        QTest::newRow("baja/ship.xyz") << QStringList{"--z", "elevation", "--crs", "EPSG:4326"};
        QTest::newRow("merimbula/merimbula_bathymetry.xya") << QStringList{"--z", "elevation"};
        QTest::newRow("puget/F00788_SR_8m.bag") << QStringList{"--z", "elevation"};
    }
    void aChartNeedsNoOptions()
    {
        QFETCH(const QStringList, checking);
        const Workspace work;
        const QString file = shared(QString("data/") + QTest::currentDataTag());
        const auto made = work.leadline({"chart", file, "-o", "chart.gpkg", "--json"});
        QVERIFY2(made.status == 0, qPrintable(made.err));
        const qsizetype levels = made.json["levels"].toArray().size();
        QVERIFY(levels >= 4 && levels <= 12 && made["printed_soundings"] > 20);
        const auto checked = work.run(shared("tools/check_chart.py"), QStringList{"chart.gpkg", file} + checking);
        QVERIFY2(checked.status == 0, qPrintable(checked.out + checked.err));
    }

    void checkCatchesAGriddedChart()
    {
        const Workspace work;
        QByteArray all = "x,y,z\n";
        for (const QString& day : caputh_days()) {
            const std::string rows = read_file(day.toStdString());
            all += rows.substr(rows.find('\n') + 1).c_str();
        }
        work.write("all.csv", all);
        const auto tool = [&](const char* name, const QString& arguments) {
            return work.run(name, arguments.split(' ')).status;
        };
        QCOMPARE(tool("ogr2ogr", "-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo Z_POSSIBLE_NAMES=z -a_srs "
                                 "EPSG:25833 all.shp all.csv"),
                 0);
        QCOMPARE(tool("gdal_grid", "-a linear -txe 363040 363810 -tye 5800050 5801200 -tr 5 5 all.shp grid.tif"), 0);
        QCOMPARE(tool("gdal_contour", "-i 1 -a VALDCO -nln DEPCNT grid.tif lines.gpkg"), 0);
        QCOMPARE(tool("gdal_contour", "-i 1 -p -amin DRVAL1 -amax DRVAL2 -nln DEPARE grid.tif chart.gpkg"), 0);
        QCOMPARE(tool("ogr2ogr", "-update chart.gpkg lines.gpkg"), 0);

        const auto independent = work.run(shared("tools/check_chart.py"), {"chart.gpkg", "all.csv"});
        QVERIFY(independent["unsafe"] > 1000);
        const auto own = work.leadline("check chart.gpkg --soundings all.csv --json");
        QCOMPARE(own.status, 1);
        QCOMPARE(own["unsafe"], independent["unsafe"]);
        QCOMPARE(own["on_deep_side"], independent["tie_on_deep_side"]);
        const auto from_lines = work.leadline("check lines.gpkg --soundings all.csv --json");
        QCOMPARE(from_lines.status, 1);
        QCOMPARE_NEAR(from_lines["unsafe"], independent["unsafe"], 0.1 * independent["unsafe"]);
    }

    /// Lifting everything would be safe and legible too, so each chart must also promise some mean depth.
    ///
    /// The figures owe nothing to Leadline's surface. The soundings were interpolated linearly with SciPy, on cells of
    /// 0.2 mm of paper within the chart's boundary. Each cell then took the shoalest depth within 1 mm, half the width
    /// of the least shoal, and was rounded to the level above it. That moves every contour seaward by as much as the
    /// smallest shoal needs, so generalising only where a rule is broken must do better. Baja's shoals must hold four
    /// digits, and get 1.5 mm. Bering's bed is so flat that its contours are mostly noise, full of small deeps to fill;
    /// it gets 2 mm, half the width of the least deep, less 0.08 m for the ring round its least depth, which counts as
    /// 0. The first three rows ask for more than that: see docs/performance.md for what other methods promise there.
    void chartsForAScaleAreLegible_data()
    {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("making");
        QTest::addColumn<QString>("checking");
        QTest::addColumn<double>("promised");
        QTest::addColumn<QString>("shore");
        const QString elevation = " --z elevation";
        const auto row = [](const char* name, const QString& files, const QString& making, const QString& checking,
                            double promised, const QString& shore = {}) {
            QTest::newRow(name) << files << making << checking << promised << shore;
        };
        row("Caputh", caputh_days().join('|'), "5000 --boundary hull --levels 2,3,4,5,6,7,8 --crs 25833", "5000", 2.95);
        row("cloud", "cloud.xyz", "2000 --boundary hull --levels 7,8,10,12,15 --crs 32631", "2000", 9.6);
        row("Caputh with its shoreline", caputh_days().join('|'), "5000 --interval 1 --crs 25833", "5000", 3.42,
            shared("data/caputh/waterbody.shp"));
        row("Baja", shared("data/baja/ship.xyz"), "5000000", "5000000 --crs EPSG:4326" + elevation, 1769);
        row("Merimbula", shared("data/merimbula/merimbula_bathymetry.xya"), "20000 --crs 32755", "20000" + elevation,
            6.198);
        row("Rotoma", shared("data/rotoma/points.csv"), "20000", "20000 --crs EPSG:4326" + elevation, 30.89);
        row("Puget", shared("data/puget/F00788_SR_8m.bag"), "5000", "5000" + elevation, 50.25);
        row("Bering", shared("data/bering/JD211.bag"), "20000", "20000" + elevation, 51.53);
        row("Miami", shared("data/miami/flats.tif"), "45000", "45000", 2.325);
    }
    void chartsForAScaleAreLegible()
    {
        QFETCH(const QString, files);
        QFETCH(const QString, making);
        QFETCH(const QString, checking);
        QFETCH(const double, promised);
        QFETCH(const QString, shore);
        const auto shore_as = [&](const char* option) {
            return shore.isEmpty() ? QStringList{} : QStringList{option, shore};
        };
        const Workspace work;
        if (files == "cloud.xyz")
            work.run(shared("tools/make_inputs.py"), {"cloud", files, "100000"});
        const auto made = work.leadline(QStringList{"contour"} + files.split('|') + shore_as("--shoreline") +
                                        ("-o chart.gpkg -o cell.000 --scale " + making).split(' '));
        QVERIFY2(made.status == 0, qPrintable(made.out + made.err));
        const auto checked =
            work.run(shared("tools/check_chart.py"), QStringList{"chart.gpkg"} + files.split('|') +
                                                         shore_as("--boundary") + ("--scale " + checking).split(' '));
        QVERIFY2(checked.status == 0 && checked["rings_under_1.5_mm"] == 0 &&
                     checked["corners_over_30_deg_percent"] <= 1.5 && checked["mean_promised_depth_m"] >= promised,
                 qPrintable(checked.out + checked.err));
    }

    /// Beside NOAA's own chart of the same water, by the same judge in the same run.
    void miamiReadsBetterThanTheOfficialChart()
    {
        const Workspace work;
        const QString grid = shared("data/miami/flats.tif");
        const auto made = work.leadline(
            {"contour", grid, "--levels", "0,1.8,3.6,5.4,9.1,18.2", "--scale", "45000", "-o", "chart.gpkg"});
        QVERIFY2(made.status == 0, qPrintable(made.err));
        const auto judged = [&](const QString& chart) {
            return work.run(shared("tools/judge_drawing.py"),
                            {chart, "--scale", "45000", "--window", "581000,2821000,590000,2837000", "--grid", grid});
        };
        const auto own = judged("chart.gpkg");
        const auto official = judged(shared("data/miami/noaa_chart.gpkg"));
        const QByteArray both = (own.out + own.err + official.out).toUtf8();
        for (const char* less : {"turning_per_100_mm", "bends_per_100_mm", "cut_figures_percent", "reading_error_m"})
            QVERIFY2(own[less] < official[less], both);
        for (const char* more : {"channels_percent", "mean_promised_depth_m"})
            QVERIFY2(own[more] > official[more], both);
        QVERIFY2(own["turning_per_100_mm"] <= 1500 && own["bends_per_100_mm"] <= 11 &&
                     own["cut_figures_percent"] <= 10 && own["channels_percent"] >= 80 &&
                     own["reading_error_m"] <= 0.72 && own["mean_promised_depth_m"] >= 2.52 && own["figures"] <= 1300 &&
                     own["unsafe_cells_percent"] == 0,
                 both);
    }

    void caputhIsCalm()
    {
        const Workspace work;
        const QString shore = shared("data/caputh/waterbody.shp");
        const auto made = work.leadline(QStringList{"contour", "--shoreline", shore} + caputh_days() +
                                        QString("--crs 25833 --interval 1 --scale 5000 -o chart.gpkg").split(' '));
        QVERIFY2(made.status == 0, qPrintable(made.err));
        const auto drawn = work.run(shared("tools/judge_drawing.py"), {"chart.gpkg", "--scale", "5000"});
        QVERIFY2(drawn["turning_per_100_mm"] <= 1000 && drawn["bends_per_100_mm"] <= 10.5 && drawn["figures"] > 100 &&
                     drawn["cut_figures_percent"] <= 10,
                 qPrintable(drawn.out + drawn.err));
    }
};

QTEST_GUILESS_MAIN(RealSurveysTest)
#include "real_surveys_test.moc"
