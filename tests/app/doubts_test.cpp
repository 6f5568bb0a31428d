#include "leadline/compilation.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

QString first_remedy(const Workspace::Run& run)
{
    return run.json["doubts"].toArray().at(0).toObject()["remedy"].toString();
}

double extent_side(const Workspace::Run& run, int axis)
{
    const QJsonArray extent = run.json["extent"].toArray();
    return extent[axis + 2].toDouble() - extent[axis].toDouble();
}

QJsonArray lake_levels()
{
    return {2, 3, 5, 8};
}

} // namespace

/// The inputs are in tests/cases. Their right values are those that they were made from.
class DoubtsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        for (const char* folder : {"blunders", "field", "formats"})
            work_.take_cases(folder);
    }

    void depthsAreReadRightlyOrDoubted_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<double>("least");
        QTest::addColumn<double>("greatest");
        QTest::addColumn<QString>("doubts");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* arguments, double least, double greatest, const char* doubts = "",
                            const char* said = "") {
            QTest::newRow(arguments) << arguments << least << greatest << doubts << said;
        };
        row("tide.csv", 1.62, 9.84, "columns", "--columns");
        row("tide.csv --columns 1,2,5", 1.62, 9.84);
        row("drying85.csv", -0.93, 7.52, "sign", "--z depth");
        row("drying85.csv --z depth", -7.52, 0.93);
        row("land_elev.xyz", 364.07, 372.52, "sign", "--z elevation with --water-level");
        row("land_elev.xyz --z elevation --water-level 374", 1.48, 9.93);
        row("mixed_half.csv --accept spikes", -9.83, 9.93, "sign");
        row("feet_upper.csv", 1.48, 9.93);
        row("feet_unitcol.csv", 1.48, 9.93);
        row("unit_note.csv", 1.06, 10);
        row("depth_and_depth_m.geojson", 1.06, 10);
        row("feet_stateplane.xyz --crs EPSG:2263", 3.48, 32.81, "unit", "--units ft");
        row("feet_stateplane.xyz --crs EPSG:2263 --units ft", 1.06, 10);
        row("stateplane_feet.xyz --crs EPSG:8767 --z depth", 5, 10.4);
        row("blank_ws.txt", 1.62, 9.84, "", "line 32");
        row("cut1.xyz", 11.62, 19.84, "rows", "truncated");
        row("error_cell.csv", 1.62, 9.84, "rows", "1 row (line 2)");
        row("cells.emo --crs EPSG:4326", 1.7, 9.7, "columns", "--columns");
        row("cells.emo --columns 1,2,5", 2, 10);
        row("csv_transducer_depth.csv", 5, 10.4);
        row("csv_z_and_tide_height.csv", 5, 10.4);
        row("sonar_viewer.csv", 1.06, 9.14, "", "3 rows");
    }
    void depthsAreReadRightlyOrDoubted()
    {
        QFETCH(const QString, arguments);
        QFETCH(const double, least);
        QFETCH(const double, greatest);
        QFETCH(const QString, said);
        const auto run = work_.leadline(("info --json " + arguments).split(' '));
        QTEST(run.doubts(), "doubts");
        QCOMPARE_NEAR(run["min_depth"], least, 0.011);
        QCOMPARE_NEAR(run["max_depth"], greatest, 0.011);
        QVERIFY_HAS(run.err, said);
    }

    void positionsAreReadRightlyOrDoubted_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("crs");
        QTest::addColumn<double>("width");
        QTest::addColumn<QString>("doubts");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* arguments, const char* crs, double width, const char* doubts = "",
                            const char* said = "") {
            QTest::newRow(arguments) << arguments << crs << width << doubts << said;
        };
        row("lonE.csv", "EPSG:32633", 361);
        row("hemi.csv", "EPSG:32728", 361);
        row("nmea.csv", "EPSG:32633", 381, "position", "ddmm");
        row("nmea.csv --crs EPSG:4326", "EPSG:32633", 381);
        row("feet_xy.csv", "", 380);
        row("local_small.xyz", "", 76, "position", "--crs");
        row("local_small.xyz --crs local", "", 76);
        row("fix_near00_ll.csv", "EPSG:32633", 381, "", "no fix");
        row("fix_lat0_ll.csv", "EPSG:32633", 381, "", "no fix");
        row("lat_first_japan.csv", "EPSG:32654", 200);
        row("lat_first_europe.csv", "EPSG:32640", 198, "position", "15.00 N, 54.00 E");
        row("lat_first_europe.csv --columns 2,1,3", "EPSG:32633", 200);
        row("sonar_viewer.csv", "EPSG:32633", 200);
        row("zone_prefix.xyz --crs EPSG:25832", "EPSG:25832", 200, "position", "--crs EPSG:4647");
        row("zone_prefix.xyz --crs EPSG:4647", "EPSG:4647", 200);
        row("fix100km.csv", "", 100'187, "stray-fix", "row 370");
    }
    void positionsAreReadRightlyOrDoubted()
    {
        QFETCH(const QString, arguments);
        QFETCH(const double, width);
        QFETCH(const QString, said);
        const auto run = work_.leadline(("info --json " + arguments).split(' '));
        QTEST(run.doubts(), "doubts");
        QTEST(run.json["crs"].toString(), "crs");
        QCOMPARE_NEAR(extent_side(run, 0), width, 1);
        QVERIFY_HAS(run.err, said);
    }

    void volumesAreInTrueMetres_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<double>("volume");
        QTest::addColumn<double>("area");
        QTest::addColumn<QString>("doubts");
        const auto row = [](const char* arguments, double volume, double area, const char* doubts = "") {
            QTest::newRow(arguments) << arguments << volume << area << doubts;
        };
        row("feet_xy.csv --level 0", 505'400, 84'854);
        row("spike500.csv --level 0", 582'754, 84'854, "spikes");
        row("spike500.csv --level 0 --reject-needles deep", 505'400, 84'854);
        row("fix100km.csv --level 0 --reject-points=600197.50,5700150.14", 505'400, 84'854);
        row("cone_3857.csv --crs EPSG:3857 --level 0", 104'604, 31'402);
        row("cone_2263.csv --crs EPSG:2263 --level 0", 343'188, 31'402, "unit");
        row("cone_2263.csv --crs EPSG:2263 --level 0 --units ft", 104'604, 31'402);
        row("webmercator_60n.xyz --crs EPSG:3857 --level 12", 34'830, 8100);
        row("transects.xyz --crs EPSG:32633 --shoreline transects_shore.geojson --level 0", 531'200, 200'000,
            "unsurveyed");
        row("bowl.xyz --crs EPSG:32633 --shoreline two_lakes.geojson --level 0", 168'509, 69'881, "unsurveyed");
    }
    void volumesAreInTrueMetres()
    {
        QFETCH(const QString, arguments);
        QFETCH(const double, volume);
        QFETCH(const double, area);
        const auto run = work_.leadline(("volume --json " + arguments).split(' '));
        QTEST(run.doubts(), "doubts");
        QCOMPARE_NEAR(std::abs(run["net_m3"]) / volume, 1, 1e-3);
        QCOMPARE_NEAR(run["area_m2"] / area, 1, 1e-3);
    }

    void theRemedySettlesTheDoubt_data()
    {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("kind");
        QTest::addColumn<QString>("option");
        QTest::addColumn<bool>("tiles");
        for (const bool tiles : {false, true}) {
            const auto row = [&](const char* files, const char* kind, const char* option) {
                QTest::addRow("%s%s", files, tiles ? " in tiles" : "") << files << kind << option << tiles;
            };
            row("lost_0.csv", "lost-bottom", "--reject-depths=0");
            row("lost_m1.csv", "lost-bottom", "--reject-depths=-1");
            row("lost_99.csv", "lost-bottom", "--reject-depths=99.99");
            row("false_shoal.csv", "spikes", "--reject-needles all");
            row("spike500.csv", "spikes", "--reject-needles deep");
            row("fix100km.csv", "stray-fix", "--reject-points=600197.50,5700150.14");
            row("lake.csv day2.csv", "offset", "--offsets=0,-0.79");
        }
    }
    void theRemedySettlesTheDoubt()
    {
        QFETCH(const QString, files);
        QFETCH(const QString, option);
        QFETCH(const bool, tiles);
        const QString command = "contour --json -o o.gpkg " + files + (tiles ? " --tile-size 150" : "");
        const auto doubted = work_.leadline(command.split(' '));
        QTEST(doubted.doubts(), "kind");
        QCOMPARE(doubted.status, 0);
        QVERIFY_HAS(first_remedy(doubted), option);
        const auto settled = work_.leadline((command + " --strict " + option).split(' '));
        QCOMPARE(settled.doubts(), "");
        QCOMPARE(settled.json["levels"].toArray(), lake_levels());
        QCOMPARE(settled["contours"], files.contains("day2") ? 8 : 7);
    }

    void strictFailsEveryCommandAndWritesNothing()
    {
        work_.write("spike.json", R"({"inputs": ["spike500.csv"]})");
        const QStringList before = work_.files();
        for (const char* command :
             {"info spike500.csv", "contour spike500.csv -o s.gpkg", "contour spike500.csv --tile-size 150 -o s.gpkg",
              "simplify spike500.csv --max-error 0.1 -o s.ply", "optimize spike500.csv -o s.ply",
              "fit spike500.csv -o s.lrs", "volume spike500.csv --level 0 -o s.csv",
              "diff lake.csv spike500.csv -o s.tif", "needles spike500.csv -o s.csv",
              "deconflict lake.csv spike500.csv -o s.csv", "run spike.json -o s.gpkg",
              "check chk_good.geojson --soundings spike500.csv --crs EPSG:32631"}) {
            const auto run = work_.leadline((command + QString(" --strict --json")).split(' '));
            QVERIFY2(run.status == 2, command);
            QCOMPARE(run.doubts(), "spikes");
            QCOMPARE(work_.files(), before);
        }
        QCOMPARE(work_.leadline("run spike.json -o s.gpkg --strict --accept spikes").status, 0);
        QVERIFY_HAS(work_.leadline("info lake.csv --accept spike").err, "no kind of doubt");
    }

    void doubtsStandBesideTheVerdictAndLastInAProject()
    {
        const auto run = work_.leadline("contour cone_2263.csv --crs EPSG:2263 -o o.html");
        QVERIFY_HAS(run.out, "1 doubt remains (unit)");
        QCOMPARE(run.err.count("positions are in feet"), 1);
        QVERIFY_HAS(work_.read("o.html"), "But 1 doubt remains (unit)");
        QVERIFY_HAS(work_.read("o.html"), "--units ft");

        Compilation(std::vector<SourceFile>{{work_.path("tide.csv")}}).save_project(work_.path("tide.leadline"));
        QCOMPARE(work_.leadline("info tide.leadline --json").doubts(), "columns");
        auto opened = Compilation::open(work_.path("tide.leadline"));
        std::vector<SourceFile> sources = opened.sources();
        sources[0].reading.accept = "columns";
        QCOMPARE(opened.doubts().size(), 1U);
        opened.set_sources(sources);
        QVERIFY(opened.doubts().empty());
    }

    void whatIsLeftOutSetsNoLevel()
    {
        const auto run = work_.leadline("contour spike500.csv --reject-needles deep --interval 0.25 -o o.gpkg --json");
        QCOMPARE(run.json["levels"].toArray().last(), 9.75);
        QCOMPARE(work_.leadline("info fix100km.csv --shoreline shore.geojson --json").doubts(), "");
    }

    void aStrayFixChoosesNoZone()
    {
        QByteArray rows = work_.read("fix_lat0_ll.csv");
        work_.write("stray.csv", QByteArray(rows).replace("13.0029044,0.0000000", "1.30029044,52.3"));
        auto run = work_.leadline("info stray.csv --json");
        QCOMPARE(run.json["crs"], "EPSG:32633");
        QCOMPARE(run.doubts(), "stray-fix");
        work_.write("stray.csv", rows.replace("13.0029044,0.0000000", "130.029044,52.3"));
        run = work_.leadline("info stray.csv --json");
        QCOMPARE(run.json["crs"], "EPSG:32633");
        QCOMPARE(run.doubts(), "stray-fix");
    }

    void aRecipeOfVersion1KeepsTheCrsOfItsPositions()
    {
        work_.write("old.json", R"({"format": "Leadline recipe", "version": 1, "inputs": ["cone_3857.csv"],
            "read": {"crs": "EPSG:3857"}, "steps": [{"step": "reject", "points": [[1113194.9079, 8399737.8898]]}]})");
        const auto run = work_.leadline("run old.json -o o.gpkg --json");
        QCOMPARE(run["rejected"], 1);
        QCOMPARE(run.doubts(), "position");
    }

    void anOutlineWithoutCrsIsInThatOfTheSurveysFile()
    {
        const auto run = work_.leadline("contour stateplane_feet.xyz --crs EPSG:2263 --units ft --shoreline "
                                        "shore_stateplane_feet.dxf -o o.gpkg --json");
        QCOMPARE(run["soundings"], 100);
        QCOMPARE(run["outside_boundary"], 0);
    }

    void aUnitIsFoundWhereverItIsStated()
    {
        const auto kml = [](const QString& placemark) {
            QString text = "<kml>";
            for (const auto& [place, feet] : {std::pair("3,45", 10), {"3.001,45", 20}, {"3,45.001", 30}})
                text += QString("<Placemark>%1<Point><coordinates>%2</coordinates></Point></Placemark>")
                            .arg(placemark.arg(feet), place);
            return (text + "</kml>").toUtf8();
        };
        work_.write("told.kml", kml("<description>Depth: %1ft, Temp: 60F</description>"));
        work_.write("shown.kml", kml("<ExtendedData><Data name='depth'><displayName>Depth (ft)</displayName>"
                                     "<value>%1</value></Data></ExtendedData>"));
        work_.write("lines.geojson", R"({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"DEPTH": 10, "UNITS": "feet"},
             "geometry": {"type": "LineString", "coordinates": [[3, 45], [3.001, 45]]}},
            {"type": "Feature", "properties": {"DEPTH": 30, "UNITS": "feet"},
             "geometry": {"type": "LineString", "coordinates": [[3, 45.001], [3.001, 45.001]]}}]})");
        work_.write("feet.asc", "ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 5700000\ncellsize 10\n10 20\n20 30\n");
        QCOMPARE(work_.run("gdal_translate", {"-mo", "VERTICAL_UNITS=feet", "feet.asc", "feet.tif"}).status, 0);
        for (const char* file : {"told.kml", "shown.kml", "lines.geojson", "feet.tif"}) {
            const auto run = work_.leadline({"info", file, "--json"});
            QCOMPARE(run.doubts(), "");
            QCOMPARE_NEAR(run["max_depth"], 30 * 0.3048, 1e-6);
        }
    }

    void anIslandMayBeDrawnApart()
    {
        const QByteArray lake =
            "[[499900,5699900],[500200,5699900],[500200,5700200],[499900,5700200],[499900,5699900]]";
        const QByteArray island =
            "[[500022,5700022],[500028,5700022],[500028,5700028],[500022,5700028],[500022,5700022]]";
        const auto feature = [](const QByteArray& ring, bool filled) {
            return R"({"type": "Feature", "properties": {}, "geometry": {"type": )" +
                   (filled ? R"("Polygon", "coordinates": [)" + ring + "]}}"
                           : R"("LineString", "coordinates": )" + ring + "}}");
        };
        for (const auto& [lake_filled, island_filled] : {std::pair(true, true), {true, false}, {false, true}}) {
            work_.write("isle.geojson", R"({"type": "FeatureCollection", "features": [)" + feature(lake, lake_filled) +
                                            "," + feature(island, island_filled) + "]}");
            QCOMPARE_NEAR(work_.leadline("volume utm.xyz --shoreline isle.geojson --level 0 --json")["area_m2"],
                          300 * 300 - 36, 1e-3);
        }
    }

    void whatCheckCannotReadIsDoubted()
    {
        const char* command = "check odd.geojson --soundings chk.csv --crs EPSG:32631 --json";
        work_.write("odd.geojson", work_.read("chk_good.geojson"));
        QCOMPARE(work_.leadline(command).doubts(), "");
        work_.write("odd.geojson", work_.read("chk_good.geojson").replace("DRVAL", "Tiefe"));
        QCOMPARE(work_.leadline(command).doubts(), "rows");
    }

    void uncertaintyAt95IsNoDeviation()
    {
        QCOMPARE(work_.leadline("uncertainty csv_tvu.csv --order 1 --json")["failing"], 0);
        for (const char* command : {"uncertainty csv_tvu.csv --order special --json",
                                    "uncertainty csv_tvu.csv --order special --stated-at-95 --json"})
            QCOMPARE(work_.leadline(command)["failing"], 100);
    }

    void differentDatumsAreNamed()
    {
        for (const char* command : {"contour s102_datum_mllw.h5 s102_datum_mhw.h5 -o o.gpkg --json",
                                    "diff s102_datum_mllw.h5 s102_datum_mhw.h5 -o d.tif --json",
                                    "contour bag_product_uncert.bag bag_ellipsoid.bag -o o.gpkg --json"}) {
            const auto run = work_.leadline(command);
            QVERIFY_HAS(run.doubts(), "datum");
            QVERIFY_HAS(run.err, "counts from MLLW");
        }
        QVERIFY(!work_.leadline("info s102_datum_mllw.h5 s102_datum_mhw.h5 --offsets=0,-1.2 --json")
                     .doubts()
                     .contains("datum"));
    }

    void theReportNamesDatumAndUpdates()
    {
        QCOMPARE(work_.leadline("contour bag_product_uncert.bag -o o.html").status, 0);
        QVERIFY_HAS(work_.read("o.html"), "below MLLW");
        QCOMPARE(work_.leadline("contour s57_update.000 -o o.html").status, 0);
        QVERIFY_HAS(work_.read("o.html"), work_.run("sha256sum", {"s57_update.001"}).out.left(64));
    }

    void offsetsRunOnToTheSecondSurvey()
    {
        QCOMPARE_NEAR(work_.leadline("diff cone.csv par.csv --offsets=0,1 -o d.tif --json")["mean"], 2.653, 1e-3);
        QCOMPARE_NEAR(work_.leadline("volume lake.csv --against lake.csv --offsets=0,1 --json")["net_m3"] / 84'854,
                      -work_.leadline("volume lake.csv --against lake.csv --offsets=1,0 --json")["net_m3"] / 84'854,
                      1e-6);
    }

    void errorsNameTheirCause()
    {
        QVERIFY_HAS(work_.leadline("info time.xyz").err, "x = 1, y = 2, z = 3. Choose others with --columns");
        QVERIFY_HAS(work_.leadline("run recipe_text_number.json -o o.gpkg").err, "\"version\"");
        work_.write("text.json", work_.read("recipe_text_number.json").replace("\"1\"", "1"));
        QVERIFY_HAS(work_.leadline("run text.json -o o.gpkg").err, "\"interval\"");
    }

    void realSurveysRaiseOnlyWhatIsKnownOfThem_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("doubts");
        for (const char* clean : {"caputh/day_0117.csv",       "caputh/day_0122.csv",
                                  "caputh/day_0123.csv",       "caputh/day_0130.csv",
                                  "caputh/day_0327.csv",       "baja/ship.xyz",
                                  "rotoma/points.csv",         "merimbula/merimbula_bathymetry.xya",
                                  "java-sea/depth_sample.shp", "bering/JD211.bag",
                                  "puget/F00788_SR_8m.bag",    "puget/F00788_SR_8m.tif",
                                  "portsmouth/tiny_sr.bag",    "portsmouth/tiny_vr.bag",
                                  "miami/flats.tif",           "miami/102US005MIACB252257.h5",
                                  "logs/deeper.csv.gz",        "formats/bluetopo.tiff",
                                  "formats/hydraul_006.2dm",   "conceicao/conceicao.shp",
                                  "enc/US4GA17M.000"})
            QTest::newRow(clean) << clean << "";
        QTest::newRow("several depths") << "caputh/20250117160335.sum"
                                        << "columns";
        QTest::newRow("metres called degrees") << "caputh/all_edgepoints.csv"
                                               << "columns,position";
        QTest::newRow("elevations") << "dunes-usgs/bed.xyz"
                                    << "sign";
        QTest::newRow("spikes") << "outliers/surface.tif"
                                << "spikes";
    }
    void realSurveysRaiseOnlyWhatIsKnownOfThem()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(const QString, file);
        QTEST(work_.leadline({"info", "--json", shared("data/" + file)}).doubts(), "doubts");
    }

private:
    Workspace work_;
};

QTEST_GUILESS_MAIN(DoubtsTest)
#include "doubts_test.moc"
