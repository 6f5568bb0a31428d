#include "core/io/read_survey.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace leadline;
using namespace leadline::test;

/// The grids, LAS files and archives of tests/cases.
class GridCasesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        for (const char* folder : {"blunders", "field", "formats"})
            work_.take_cases(folder);
    }

    void depthsAreRight_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<double>("least");
        QTest::addColumn<double>("most");
        QTest::addColumn<QString>("doubts");
        const auto row = [](const char* arguments, int soundings, double least, double most, const char* doubts = "") {
            QTest::newRow(arguments) << arguments << soundings << least << most << doubts;
        };
        row("g_word.asc", 46, 3.46, 11.09, "rows");
        row("alpha.tif", 115, 2, 10);
        row("tif_height_crs_lake.tif --water-level 380", 100, 5, 10.4);
        row("tif_stateplane_feet.tif", 100, 16.40, 34.12, "unit");
        row("tif_stateplane_feet.tif --units ft", 100, 5, 10.4);
        row("nc_points.nc", 121, 1.06, 10);
        row("nc_up.nc", 96, 1, 8);
        row("ugrid_net.nc", 115, 2, 10);
        row("nc_positive_up_mostly_land.nc", 100, -28, 6);
        row("nc_feet.nc", 100, 1.52, 3.17);
        row("nc_depth_uncertainty.nc", 100, 5, 10.4);
        row("nc_time.nc", 100, 2, 7.4, "layer");
        row("nc_time.nc --layer 3", 100, 2, 7.4);
        row("nc_time.nc --layer depth:1", 100, 5, 10.4);
        row("nc_missing.nc", 98, 5, 10.2); // its two deepest cells are the missing ones
        row("las_wkt_depth_axis.las", 100, -0.5, 10.4);
        row("las_vertical_key_ftus.las", 100, 5, 10.4);
        row("las_vertical_key_metres.las", 100, 5, 10.4, "unit");
        row("las_vertical_key_metres.las --units m", 100, 5, 10.4);
        row("las_topobathy_classes.las", 100, 5, 10.4, "classes");
        row("las_topobathy_classes.las --classes 40", 100, 5, 10.4);
        row("s102_ed20_positive_up.h5", 100, 5, 10.4);
        row("s102_uncertainty_95.h5", 100, 5, 10.4);
        row("bag_product_uncert.bag", 100, 5, 10.4);
        row("ext_depth.kmz", 121, 1.06, 10);
        row("points.zip", 121, 2, 10);
        row("many_parts.xlsx", 121, 1.06, 10);
    }

    void depthsAreRight()
    {
        QFETCH(const QString, arguments);
        QFETCH(const int, soundings);
        QFETCH(const double, least);
        QFETCH(const double, most);
        QFETCH(const QString, doubts);
        const auto run = work_.leadline(("info --json " + arguments).split(' '));
        QVERIFY2(run.status == 0, qPrintable(run.err));
        QCOMPARE(run["soundings"], double(soundings));
        QCOMPARE_NEAR(run["min_depth"], least, 0.005);
        QCOMPARE_NEAR(run["max_depth"], most, 0.005);
        QCOMPARE(run.doubts(), doubts);
    }

    void positionsAreRight_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("crs");
        QTest::addColumn<QList<double>>("extent"); // in the file's own coordinates
        const auto row = [](const char* file, const char* crs, const QList<double>& extent) {
            QTest::newRow(file) << file << crs << extent;
        };
        row("nc_named_axes.nc", "", {500'000, 6'000'000, 500'440, 6'000'700});
        row("ugrid_net.nc", "", {500'000, 5'700'000, 500'200, 5'700'200});
        row("nc_km.nc", "EPSG:32631", {500'000, 5'700'000, 500'900, 5'700'900});
        row("nc_stretched.nc", "EPSG:32631", {500'000, 5'700'000, 500'240, 5'700'090});
        row("nc_lonlat_2min.nc", "EPSG:32631", {4, 54, 4.3, 54.3});
        row("nc_lon_lat_order.nc", "EPSG:32631", {4, 54, 4.0375, 54.0375});
        row("nc_curvilinear.nc", "EPSG:32631", {4, 51.9982, 4.0108, 52.009});
    }

    void positionsAreRight()
    {
        QFETCH(const QString, file);
        QFETCH(const QString, crs);
        QFETCH(const QList<double>, extent);
        const Survey survey = read(file);
        QCOMPARE(survey.crs.label().c_str(), crs);
        QVERIFY(survey.sources[0].warnings.empty());
        Source source = survey.sources[0];
        source.compact();
        if (extent[0] < 360)
            reproject(source.positions, survey.crs, Crs::wgs84());
        const Box box = bounds(source.positions);
        QCOMPARE_NEAR(distance(box.min, {extent[0], extent[1]}), 0, 1e-6);
        QCOMPARE_NEAR(distance(box.max, {extent[2], extent[3]}), 0, 1e-6);
    }

    void axesInAnyOrderKeepTheirValues()
    {
        const Source source = read("nc_named_axes.nc").sources[0];
        source.for_each([&](std::size_t i) { QCOMPARE(source.depth[i], 1 + (source.position(i).y - 6e6) / 100); });
    }

    void unevenRowsKeepTheirLatitudes()
    {
        QCOMPARE(work_.leadline("contour nc_uneven.nc --levels 4,7 --out-crs EPSG:4326 -o c.geojson").status, 0);
        std::map<double, Range> latitudes;
        for (const auto& feature : QJsonDocument::fromJson(work_.read("c.geojson"))["features"].toArray())
            if (const QJsonValue level = QJsonValue(feature)["properties"]["VALDCO"]; level.isDouble())
                for (const auto& point : QJsonValue(feature)["geometry"]["coordinates"].toArray())
                    latitudes[level.toDouble()].add(QJsonValue(point)[1].toDouble());
        for (const auto& [level, latitude] : {std::pair(4.0, 54.003), {7.0, 54.012}}) {
            QCOMPARE_NEAR(latitudes[level].min, latitude, 2e-5);
            QCOMPARE_NEAR(latitudes[level].max, latitude, 2e-5);
        }
    }

    void valuesMustFitTheHeader()
    {
        QVERIFY_HAS(failure_of([&] { read("g_ncols7.asc"); }), "48 values for 7 x 6");
    }

    void heightsNeedAWaterLevel() { QVERIFY(read("tif_height_crs_lake.tif").lacks_water_level); }

    void datumsAreKept()
    {
        for (const auto& [file, datum] : {std::pair("s102_datum_mllw.h5", "MLLW"),
                                          {"s102_datum_mhw.h5", "MHW"},
                                          {"bag_product_uncert.bag", "MLLW"},
                                          {"bag_ellipsoid.bag", "ellipsoid"},
                                          {"las_wkt_depth_axis.las", "LAT"},
                                          {"las_vertical_key_ftus.las", "NAVD88"},
                                          {"tif_height_crs_lake.tif", "NAVD88"},
                                          {"nc_positive_up_mostly_land.nc", "MSL"}})
            QCOMPARE(read(file).sources[0].datum, datum);
    }

    void uncertaintyAt95IsNoDeviation()
    {
        for (const auto& [file, deviation] : {std::pair("s102_uncertainty_95.h5", 0.4 / 1.96),
                                              {"s102_ed30_uniform_uncertainty.h5", 0.3 / 1.96},
                                              {"nc_depth_uncertainty.nc", 0.2}})
            QCOMPARE_NEAR(std::ranges::min(read(file).sources[0].uncertainty), deviation, 1e-6);
        for (const QString file : {"s102_uncertainty_95.h5", "s102_ed30_uniform_uncertainty.h5"}) {
            const auto run = work_.leadline({"uncertainty", file, "--order", "1", "--json"});
            QCOMPARE(run["soundings"], 100.0);
            QCOMPARE(run["failing"], 0.0);
        }
        QVERIFY_HAS(work_.leadline("info bag_product_uncert.bag").err, "uncertainty: at 95 %");
        QVERIFY(!work_.leadline("info bag_ellipsoid.bag").err.contains("95 %"));
    }

    void realGridsGiveTheirDatumsAndNoDoubt()
    {
        SKIP_WITHOUT_SHARED();
        for (const auto& [file, datum] : {std::pair("bering/JD211.bag", "MSL"),
                                          {"puget/F00788_SR_8m.bag", ""},
                                          {"puget/F00788_SR_8m.tif", ""},
                                          {"portsmouth/tiny_vr.bag", ""},
                                          {"miami/flats.tif", ""},
                                          {"miami/102US005MIACB252257.h5", "MLLW"},
                                          {"formats/test1_4.las", ""}}) {
            const Survey survey = read_survey({{shared("data/" + QString(file)).toStdString()}, {}});
            QCOMPARE(survey.sources[0].datum, datum);
            QVERIFY2(survey.sources[0].doubts.empty(), file);
        }
    }

private:
    Survey read(const QString& file) const { return read_survey({{work_.path(file)}, {}}); }

    Workspace work_;
};

QTEST_GUILESS_MAIN(GridCasesTest)
#include "grid_cases_test.moc"
