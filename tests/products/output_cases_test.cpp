#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QPointF>
#include <QRegularExpression>

// What other programs find in the outputs.

using namespace leadline;
using namespace leadline::test;

namespace {

/// The numbers that the groups of a pattern catch, where it first matches.
std::vector<double> numbers_caught(const QString& text, const QString& pattern)
{
    std::vector<double> numbers;
    for (const QString& group : QRegularExpression(pattern).match(text).capturedTexts().mid(1))
        numbers.push_back(group.toDouble());
    numbers.resize(4, qQNaN());
    return numbers;
}

/// The values of one group code in a DXF file's entities on the layers that start so.
QStringList dxf_values(const QByteArray& dxf, const QString& layer, int code)
{
    const QStringList lines = QString(dxf.mid(dxf.indexOf("\nENTITIES") + 1)).split('\n');
    QStringList values;
    QString on_layer;
    for (qsizetype i = 1; i + 1 < lines.size(); i += 2) {
        if (lines[i].toInt() == 0 || lines[i].toInt() == 8)
            on_layer = lines[i + 1];
        if (lines[i].toInt() == code && on_layer.startsWith(layer))
            values << lines[i + 1].trimmed();
    }
    return values;
}

} // namespace

class OutputCasesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("formats");
        work_.take_cases("blunders");
    }

    void qgisDrawsEverySounding()
    {
        const auto made =
            work_.leadline("contour pinnacle.csv --crs EPSG:32631 --levels 5,10 --scale 5000 --json -o pinnacle.gpkg");
        QVERIFY(made["printed_soundings"] > 20);
        // At the smaller scale the figures overlap.
        for (const char* scale : {"5000", "40000"}) {
            const auto drawn =
                work_.run(in_checkout("tests/support/render_with_qgis.py"), {"pinnacle.gpkg", scale, "pinnacle.png"});
            if (drawn.status == 77)
                QSKIP("QGIS is not installed");
            QVERIFY2(drawn.status == 0, qPrintable(drawn.err));
            const QJsonArray labels = drawn.json["labels"].toArray();
            QCOMPARE(double(labels.size()), made["printed_soundings"]);
            double least = 99;
            for (const QJsonValue label : labels) {
                QCOMPARE(label["figure"].toDouble(), label["depth"].toDouble());
                least = std::min(least, label["figure"].toDouble());
            }
            QCOMPARE(least, 3.2);
        }
    }

    void aCellIsAFirstEditionWithItsMetaObjects()
    {
        // Two patches, one with a hole, so that the coverage has several parts and so has the rest.
        QByteArray soundings = "x,y,depth\n";
        for (int x = 0; x < 60; ++x)
            for (int y = 0; y < 30; ++y)
                if ((x < 30 || x > 45) && std::max(std::abs(x - 15), std::abs(y - 15)) > 8)
                    soundings +=
                        QString("%1,%2,%3\n").arg(500'000 + 10 * x).arg(5'700'000 + 10 * y).arg(3 + x / 7.0).toUtf8();
        work_.write("patches.csv", soundings);
        QCOMPARE(work_.leadline("contour patches.csv --crs 32631 --scale 5000 -o cell.000").status, 0);
        const QString cell = info({"-oo", "RETURN_LINKAGES=ON", "-geom=no", "-al", "cell.000"});
        for (const char* fact :
             {"DSID_EDTN (String) = 1", "DSID_UPDN (String) = 0", "DSPM_SDAT (Integer) = 24", "CATZOC (Integer) = 6"})
            QVERIFY_HAS(cell, fact);
        QCOMPARE(numbers_caught(cell, R"(DSSI_NOMR \(Integer\) = (\d+))")[0], double(cell.count("OGRFeature(M_")));
        QCOMPARE(cell.count("CATCOV (Integer) = 1"), 2);
        QCOMPARE(cell.count("CATCOV (Integer) = 2"), 2);

        const auto area_of = [&](const QString& what) {
            const QString query = "SELECT SUM(ST_Area(geometry)) * 1e10 AS size FROM " + what;
            return numbers_caught(info({"-dialect", "SQLite", "-sql", query, "cell.000"}), R"(size .* = (.*))")[0];
        };
        for (const char* same : {"M_QUAL", "M_NSYS", "M_COVR WHERE CATCOV = 1"})
            QCOMPARE_NEAR(area_of(same) / area_of("DEPARE"), 1, 1e-6);
        QCOMPARE_NEAR(area_of("M_COVR") / area_of("(SELECT Extent(geometry) AS geometry FROM M_COVR)"), 1, 1e-6);

        const auto list_in = [](const QString& feature, const QString& field) {
            return QRegularExpression(field + R"( \(IntegerList\) = \(\d+:(.*)\))")
                .match(feature)
                .captured(1)
                .split(',');
        };
        const QStringList features = cell.split("OGRFeature(");
        QStringList limit;
        for (const QString& feature : features.filter("CATCOV (Integer) = 1"))
            limit += list_in(feature, "NAME_RCID");
        int truncated = 0;
        for (const QString& feature : features.filter(QRegularExpression("^DEPARE"))) {
            const QStringList usage = list_in(feature, "USAG");
            for (qsizetype i = 0; i < usage.size(); ++i) {
                const bool on_limit = limit.contains(list_in(feature, "NAME_RCID")[i]) && usage[i] != "2";
                QCOMPARE(usage[i] == "3", on_limit);
                QCOMPARE(list_in(feature, "MASK")[i], on_limit ? "255" : "2");
                truncated += on_limit ? 1 : 0;
            }
        }
        QVERIFY(truncated > 4);
    }

    void whatDegreesCannotShowIsRefusedWithTheCause_data()
    {
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* arguments, const char* cause) { QTest::newRow(arguments) << cause; };
        row("cone_ll_180.csv --scale 2000 -o no.000", "180 degree meridian");
        row("cone_ll_180.csv --out-crs EPSG:4326 -o no.geojson", "180 degree meridian");
        row("dateline.csv --scale 5000 --interval 1 -o no.000", "180 degree meridian");
        row("dateline.csv --scale 5000 --interval 1 --out-crs EPSG:4326 -o no.geojson", "180 degree meridian");
        row("dateline.csv --out-crs EPSG:3857 -o no.gpkg", "180 degree meridian");
        row("pole.csv --interval 50 --scale 100000 -o no.000", "round a pole");
        row("pole.csv --interval 50 --out-crs EPSG:4326 -o no.shp", "round a pole");
    }
    void whatDegreesCannotShowIsRefusedWithTheCause()
    {
        QFETCH(const QString, cause);
        const QStringList before = work_.files();
        const auto run = work_.leadline(QString("contour ").append(QTest::currentDataTag()).split(' '));
        QCOMPARE(run.status, 2);
        QVERIFY_HAS(run.err, cause);
        QCOMPARE(work_.files(), before);
    }

    void aSurveyAcrossTheDateLineIsChartedInItsProjection()
    {
        QCOMPARE(work_.leadline("contour dateline.csv --interval 1 --json -o across.geojson")["areas"], 7.0);
        QCOMPARE(work_.leadline("contour dateline.csv --interval 1 --out-crs EPSG:3832 --json -o across.gpkg")["areas"],
                 7.0);
    }

    void anUnknownDatumShiftIsDoubted_data()
    {
        QTest::addColumn<QString>("crs");
        QTest::addColumn<QString>("output");
        QTest::addColumn<QString>("doubts");
        const QString bare = "+proj=utm +zone=31 +ellps=intl";
        QTest::newRow("cell") << bare << "shift.000"
                              << "position";
        QTest::newRow("GeoJSON") << bare << "shift.geojson"
                                 << "position";
        QTest::newRow("graticule") << bare << "shift.svg"
                                   << "position";
        QTest::newRow("not converted") << bare << "shift.gpkg"
                                       << "";
        QTest::newRow("code") << "EPSG:23031"
                              << "shift.000"
                              << "";
        QTest::newRow("towgs84") << bare + " +towgs84=-87,-98,-121"
                                 << "shift.000"
                                 << "";
        QTest::newRow("GRS 80") << "+proj=utm +zone=31 +ellps=GRS80"
                                << "shift.000"
                                << "";
    }
    void anUnknownDatumShiftIsDoubted()
    {
        QFETCH(const QString, crs);
        QFETCH(const QString, output);
        const QStringList job{"contour", "utm.xyz", "--crs", crs, "--scale", "1000", "--json", "-o", output};
        QTEST(work_.leadline(job).doubts(), "doubts");
        QCOMPARE(work_.leadline(job + QStringList{"--accept", "position"}).doubts(), "");
        QFETCH(const QString, doubts);
        QFile::remove(work_.name(output));
        QCOMPARE(work_.leadline(job + QStringList{"--strict"}).status, doubts.isEmpty() ? 0 : 2);
        QCOMPARE(work_.files().contains(output), doubts.isEmpty());
    }

    void aMirroredGridGivesASoundCell()
    {
        // Krovak's own axes point south and west.
        QByteArray soundings = "x,y,depth\n";
        for (int i = 0; i < 400; ++i)
            soundings += QString("%1,%2,%3\n")
                             .arg(1'050'000 + i % 20 * 10)
                             .arg(740'000 + i / 20 * 10)
                             .arg(9 - std::hypot(i % 20 - 9.5, i / 20.0 - 9) / 2)
                             .toUtf8();
        work_.write("krovak.csv", soundings);
        const auto made = work_.leadline("contour krovak.csv --crs EPSG:5513 --scale 2000 -o krovak.000");
        QVERIFY2(made.status == 0, qPrintable(made.out + made.err));
    }

    void aDrawingStatesItsUnitAndClosesItsAreas_data()
    {
        QTest::addColumn<QString>("unit");
        QTest::addColumn<QString>("metric");
        QTest::addColumn<double>("height");
        QTest::newRow("utm.xyz --crs EPSG:32631") << "6"
                                                  << "1" << -8.0;
        QTest::newRow("stateplane_feet.xyz --crs EPSG:2263 --units ft --out-crs EPSG:2263") << "21"
                                                                                            << "0" << -26.2467;
    }
    void aDrawingStatesItsUnitAndClosesItsAreas()
    {
        QFETCH(const double, height);
        QCOMPARE(
            work_.leadline(QString("contour --levels 8 -o out.dxf ").append(QTest::currentDataTag()).split(' ')).status,
            0);
        const QByteArray dxf = work_.read("out.dxf");
        const auto variable = [&](const char* name) {
            return QString(dxf.mid(dxf.indexOf(name), 60)).section('\n', 2, 2).trimmed();
        };
        QTEST(variable("$INSUNITS"), "unit");
        QTEST(variable("$MEASUREMENT"), "metric");
        QCOMPARE(dxf_values(dxf, "DEPARE", 70), QStringList({"1", "1"}));
        QCOMPARE(dxf_values(dxf, "DEPCNT", 70), QStringList{"0"});
        QCOMPARE_NEAR(dxf_values(dxf, "DEPCNT", 38).value(0).toDouble(), height, 1e-3);
    }

    void geoJsonLiesWhereTheSurveyDoes_data()
    {
        QTest::addColumn<double>("west");
        QTest::addColumn<double>("south");
        QTest::newRow("stateplane_feet.xyz --crs EPSG:2263 --units ft") << -73.9432 << 40.7156;
        QTest::newRow("a.asc") << 3.0 << 51.4512;
        QTest::newRow("utm.xyz --crs EPSG:32631") << 3.0 << 51.4512;
        QTest::newRow("utm.xyz --crs EPSG:32631 --out-crs ESRI:102013") << 3.0 << 51.4512;
    }
    void geoJsonLiesWhereTheSurveyDoes()
    {
        QFETCH(const double, west);
        QFETCH(const double, south);
        QCOMPARE(work_.leadline(QString("contour -o out.geojson ").append(QTest::currentDataTag()).split(' ')).status,
                 0);
        QFile::remove(work_.name("degrees.gpkg"));
        QCOMPARE(work_.run("ogr2ogr", {"-t_srs", "EPSG:4326", "degrees.gpkg", "out.geojson"}).status, 0);
        const auto corner = numbers_caught(info({"-so", "-al", "degrees.gpkg"}), R"(Extent: \((.*?), (.*?)\))");
        QCOMPARE_NEAR(corner[0], west, 2e-4);
        QCOMPARE_NEAR(corner[1], south, 2e-4);
    }

    void geoJsonInPlainMetresNamesNoCrs()
    {
        QCOMPARE(work_.leadline("contour utm.xyz -o plain.geojson").status, 0);
        QVERIFY(!QJsonDocument::fromJson(work_.read("plain.geojson")).object().contains("crs"));
        QVERIFY_HAS(info({"-so", "-al", "plain.geojson"}), "(500000.000000, 5700000.000000)");
    }

    void theSourcesDatumIsInEveryProduct()
    {
        work_.write("datum.json", R"({"format": "Leadline recipe", "version": 2, "steps": [], "sources": [
            {"path": "utm.xyz", "datum": "mean lower low water", "read": {"crs": "EPSG:32631"}}]})");
        const auto made = work_.leadline("contour datum.json --scale 1000 -o d.gpkg -o d.shp -o d.geojson -o d.dxf "
                                         "-o d.000 -o d.svg -o d.tif -o d.bag");
        QVERIFY2(made.status == 0, qPrintable(made.err));
        for (const char* file : {"d.gpkg", "d.shp", "d_DEPARE.shp", "d_SOUNDG.shp", "d.geojson"})
            QVERIFY_HAS(info({"-al", "-geom=no", file}), "VERDAT (String) = MLLW");
        QVERIFY_HAS(info({"-al", "-geom=no", "d.dxf"}), "Text (String) = Depths in metres below MLLW");
        QVERIFY_HAS(info({"d.000", "DSID"}), "DSPM_SDAT (Integer) = 12");
        QVERIFY_HAS(work_.read("d.svg"), "Depths in metres below MLLW.");
        QVERIFY_HAS(work_.run("gdalinfo", {"d.tif"}).out, "VERTICAL_DATUM=MLLW");
        QVERIFY_HAS(work_.run("gdalinfo", {"d.bag"}).out, "VERTCRS[\"MLLW");
        for (const QString tin : {"t.obj", "t.ply", "t.vtp", "t.2dm", "t.xml", "t.gpkg"}) {
            QCOMPARE(work_.leadline({"simplify", "datum.json", "--max-error", "0.1", "-o", tin}).status, 0);
            QVERIFY2(work_.read(tin).contains("MLLW"), qPrintable(tin));
        }
    }

    void aBagKeepsTheUncertainty()
    {
        QCOMPARE(work_.leadline("contour bag_product_uncert.bag -o kept.bag").status, 0);
        const auto uncertainties = [&](const char* bag) {
            return work_
                .run("gdal_translate",
                     {"-q", "-b", "2", "-of", "AAIGrid", "-co", "DECIMAL_PRECISION=4", bag, "/vsistdout/"})
                .out.section("PROJCS", 0, 0);
        };
        QVERIFY(uncertainties("bag_product_uncert.bag").count(" 0.") >= 100);
        QCOMPARE(uncertainties("kept.bag"), uncertainties("bag_product_uncert.bag"));
    }

    void surfacesAndTinsKeepTheirHeightsUnderAWaterLevel()
    {
        const QString lake = " tif_height_crs_lake.tif --z elevation --water-level 380 ";
        for (const QString& job :
             {"contour" + lake + "-o h.tif -o h.bag -o h.svg", "fit" + lake + "-o fit.tif",
              "simplify" + lake + "--max-error 0.001 -o h.obj", "simplify" + lake + "--max-error 0.001 -o h.gpkg"})
            QCOMPARE(work_.leadline(job.split(' ')).status, 0);
        for (const char* raster : {"h.tif", "h.bag", "fit.tif"}) {
            const auto range = numbers_caught(work_.run("gdalinfo", {"-mm", raster}).out, "Computed Min/Max=(.*),(.*)");
            QCOMPARE_NEAR(range[0], 369.6, 0.01);
            QCOMPARE_NEAR(range[1], 375.0, 0.01);
        }
        QVERIFY(work_.read("h.obj").contains(" 375\n"));
        const auto depths =
            numbers_caught(info({"-sql", "SELECT MIN(least_depth) AS a, MAX(ST_MaxZ(geom)) AS b FROM TIN", "h.gpkg"}),
                           R"(a .* = (.*)\n *b .* = (.*))");
        QCOMPARE_NEAR(depths[0], 5, 1e-4);
        QCOMPARE_NEAR(depths[1], 375, 1e-4);
        QVERIFY(QRegularExpression("Depths in metres below [a-z]+ water level.* 380 m")
                    .match(work_.read("h.svg"))
                    .hasMatch());
    }

    void aSheetIsNorthUp()
    {
        // The survey's one sounding of 5 m is at its south-west corner.
        QCOMPARE(
            work_.leadline("contour south_africa_lo19.xyz --crs EPSG:2048 --levels 8 --scale 1000 -o up.svg").status,
            0);
        const QString sheet = work_.read("up.svg");
        QList<QPointF> fives;
        for (const auto& match :
             QRegularExpression(R"(translate\((\S+) (\S+)\).*font-size="2.3".*italic.*>5<)").globalMatch(sheet))
            fives << QPointF(match.captured(1).toDouble(), match.captured(2).toDouble());
        QVERIFY(fives.size() > 5 && std::ranges::all_of(fives, [](QPointF at) { return at.x() < 60; }));
        const auto down_page = [&](const QString& label) {
            return numbers_caught(sheet, R"(translate\(\S+ (\S+)\).*>)" + label)[0];
        };
        QVERIFY(down_page("33°53′54″S") < down_page("33°53′58″S"));
    }

    void aStrayFixThatIsLeftOutSetsNoSize_data()
    {
        QTest::addColumn<QString>("limit");
        QTest::addColumn<QString>("rejection");
        const char* reject = " --reject-points 600197.50,5700150.14";
        QTest::newRow("shoreline") << " --shoreline shore.geojson --scale 2000"
                                   << "";
        QTest::newRow("boundary") << " --boundary shore.geojson --scale 2000"
                                  << "";
        QTest::newRow("rejected") << " --scale 2000" << reject;
        QTest::newRow("no scale") << "" << reject;
        QTest::newRow("cell size") << " --cell-size 2" << reject;
        QTest::newRow("hull") << " --boundary hull --scale 2000" << reject;
    }
    void aStrayFixThatIsLeftOutSetsNoSize()
    {
        QFETCH(const QString, limit);
        QFETCH(const QString, rejection);
        const auto sizes = [&](const QString& arguments) {
            if (const auto run = work_.leadline(("contour -o size.svg -o size.tif " + arguments).split(' '));
                run.status != 0)
                return std::vector<double>(4, qQNaN());
            const auto sheet = numbers_caught(work_.read("size.svg"), "width=.(.*?)mm. height=.(.*?)mm");
            const auto raster = numbers_caught(work_.run("gdalinfo", {"size.tif"}).out, R"(Size is (\d+), (\d+))");
            return std::vector{sheet[0], sheet[1], raster[0], raster[1]};
        };
        const std::vector<double> clean = sizes("lake.csv" + limit);
        const std::vector<double> stray = sizes("fix100km.csv" + limit + rejection);
        for (std::size_t i = 0; i < clean.size(); ++i)
            QCOMPARE_NEAR(stray[i] / clean[i], 1, 0.06);
    }

    void noWaterIsChartedRoundARejectedStrayFix()
    {
        work_.write("stray.json", R"({"format": "Leadline recipe", "version": 2, "inputs": ["fix100km.csv"], "steps": [
            {"step": "reject", "points": [[600197.50, 5700150.14]]}, {"step": "generalise"}]})");
        const auto made = work_.leadline("run stray.json --json -o stray.gpkg");
        QVERIFY2(made.status == 0, qPrintable(made.err));
        QCOMPARE(made["scale"], 2000.0);
        QCOMPARE(
            work_.leadline("simplify fix100km.csv --reject-points 600197.50,5700150.14 --max-error 0.1 -o stray.gpkg")
                .status,
            0);
        for (const char* layer : {"DEPARE", "TIN"})
            QVERIFY(numbers_caught(info({"-so", "stray.gpkg", layer}), R"(Extent: .* - \((.*?),)")[0] < 500'400);
    }

private:
    QString info(const QStringList& arguments) const
    {
        return work_.run("ogrinfo", QStringList{"-ro"} + arguments).out;
    }

    Workspace work_;
};

QTEST_GUILESS_MAIN(OutputCasesTest)
#include "output_cases_test.moc"
