#include "core/io/chart/chart_file.h"
#include "core/products/product_chart.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

#include <QJsonArray>
#include <QJsonDocument>

// Land and other units, from the command line to the files.

using namespace leadline;
using namespace leadline::test;

namespace {

/// From 8.2 m above the datum in the west to 11.8 m below it. It is 3 m above at 26 m east, and dries to 41 m.
double beach(Point p)
{
    return 0.2 * (p.x - utm.x) - 8.2;
}

double size_of(const std::vector<Polygon>& polygons)
{
    double sum = 0;
    for (const Polygon& polygon : polygons)
        sum += area_of({0, 0, polygon});
    return sum;
}

/// What GEOS finds wrong if the land is taken for more depth areas; empty if nothing.
std::string clash_in(Chart chart)
{
    if (chart.crs.known())
        reproject(chart, Crs::parse("EPSG:32631"));
    double all = 0;
    for (DepthArea& area : chart.areas)
        all += area_of(area);
    all += size_of(chart.land);
    for (Polygon& polygon : chart.land)
        chart.areas.push_back({-99, -98, std::move(polygon)});
    return geos_fault(chart, all);
}

} // namespace

class LandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.take_cases("field");
        write_square(work_, "beach.csv", beach);
        write_square(work_, "bay.csv", even_slope);
        // A slanting mole that comes from outside the survey, with a dock in it. It covers 5 soundings.
        work_.write("mole.geojson", R"({"type": "Polygon", "coordinates": [
            [[499998, 5700049], [500022, 5700048], [500023, 5700053.3], [499998, 5700054], [499998, 5700049]],
            [[500006, 5700051], [500009, 5700051], [500009, 5700052], [500006, 5700052], [500006, 5700051]]]})");
    }

    void everyFormatHoldsLandAndUnits_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("options");
        QTest::newRow("GeoPackage") << "a.gpkg"
                                    << "--chart-units ft";
        QTest::newRow("in degrees") << "b.gpkg"
                                    << "--out-crs EPSG:4326";
        QTest::newRow("GeoJSON") << "a.geojson"
                                 << "--chart-units fathom";
        QTest::newRow("Shapefile") << "a.shp"
                                   << "--chart-units fathom";
        QTest::newRow("DXF") << "a.dxf"
                             << "--chart-units fathom";
        QTest::newRow("S-57") << "a.000"
                              << "--chart-units ft";
    }
    void everyFormatHoldsLandAndUnits()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, options);
        write_outline(work_, "pier.geojson", {20, 51}, {83, 54});
        const auto made = work_.leadline(
            ("chart beach.csv --crs 32631 --scale 1000 --land pier.geojson --json -o " + name + " " + options)
                .split(' '));
        QVERIFY2(made.status == 0, qPrintable(made.err));
        QCOMPARE(made.doubts(), "");
        QCOMPARE(made["on_land"], 6 * 21);

        Chart chart = read_chart(work_.path(name));
        QVERIFY_NO_FAULT(clash_in(chart));
        if (chart.crs.known())
            reproject(chart, Crs::parse("EPSG:32631"));
        QCOMPARE_NEAR(size_of(chart.land), 26 * 100 + 57 * 3, 12);
        QCOMPARE(std::ranges::min(chart.areas, {}, &DepthArea::least).least, -3);
        QVERIFY(chart.soundings.size() > 10);
        for (const auto& [position, depth] : chart.soundings)
            QVERIFY(depth <= beach(position) + 0.005 && depth > beach(position) - 0.41 && position.x > utm.x + 26);

        const auto checked = work_.leadline({"check", name, "--soundings", "beach.csv", "--crs", "32631", "--json"});
        QVERIFY2(checked.status == 0, qPrintable(checked.out));
        QCOMPARE(checked.doubts(), "");
    }

    void theIndependentCheckerPasses()
    {
        SKIP_WITHOUT_SHARED();
        QCOMPARE(work_.leadline("chart beach.csv --land mole.geojson --chart-units ft -o judged.gpkg").status, 0);
        const auto judged = work_.run(shared("tools/check_chart.py"), {"judged.gpkg", "beach.csv"});
        QVERIFY2(judged.status == 0, qPrintable(judged.out + judged.err));
        QCOMPARE(judged["soundings"], 15 * 21);
    }

    void aFalseLabelFailsTheCheck()
    {
        QCOMPARE(work_.leadline("chart bay.csv --chart-units ft -o feet.geojson").status, 0);
        QJsonObject chart = QJsonDocument::fromJson(work_.read("feet.geojson")).object();
        QJsonArray features = chart["features"].toArray();
        QJsonObject figure = features.last().toObject();
        QJsonObject properties = figure["properties"].toObject();
        const int feet = properties["LABEL"].toString().toInt();
        QCOMPARE_NEAR(properties["DEPTH"].toDouble(), feet * 0.3048, 1e-9);
        for (const auto& [label, status] : {std::pair(feet, 0), {feet + 1, 1}, {feet - 9, 1}}) {
            properties["LABEL"] = QString::number(label);
            figure["properties"] = properties;
            features[features.size() - 1] = figure;
            chart["features"] = features;
            work_.write("altered.geojson", QJsonDocument(chart).toJson());
            QCOMPARE(work_.leadline("check altered.geojson --soundings bay.csv").status, status);
        }
    }

    void landOverWaterIsADoubt()
    {
        const auto made = work_.leadline("contour bay.csv --land mole.geojson --json -o mole.gpkg");
        QCOMPARE(made.doubts(), "position");
        QVERIFY_HAS(made.err, "covers 5 soundings that are under water");
        QCOMPARE(made["hidden_by_land"], 5);
        QVERIFY_NO_FAULT(clash_in(read_chart(work_.path("mole.gpkg"))));
        QCOMPARE(read_chart(work_.path("mole.gpkg")).land.at(0).rings.size(), 2U);
        QCOMPARE(work_.leadline("check mole.gpkg --soundings bay.csv --json").doubts(), "position");
        QCOMPARE(work_.leadline("chart bay.csv --land mole.geojson --strict -o strict.gpkg").status, 2);
        QVERIFY(!work_.files().contains("strict.gpkg"));
    }

    void landThatCannotBeChartedIsNamed()
    {
        write_outline(work_, "all.geojson", {-5, -5}, {105, 105});
        QVERIFY_HAS(work_.leadline("chart bay.csv --land all.geojson -o no.gpkg").err, "give it as --shoreline");
        write_outline(work_, "far.geojson", {9000, 0}, {9100, 100});
        QVERIFY_HAS(work_.leadline("chart bay.csv --land far.geojson -o far.gpkg").err, "nowhere near");
        work_.write("open.geojson", R"({"type": "LineString", "coordinates": [[500000, 5700000], [500050, 5700070]]})");
        QCOMPARE(work_.leadline("chart bay.csv --land open.geojson --json -o open.gpkg").doubts(), "rows");
        QCOMPARE(work_.leadline("chart bay.csv --land missing.shp -o no.gpkg").status, 2);
    }

    void roundingKeepsTheSoundingsOnTheLandsOwnEdge()
    {
        write_outline(work_, "corner.geojson", {0, 0}, {20, 40});
        const auto made = work_.leadline("chart bay.csv --crs 32631 --land corner.geojson -o corner.000");
        QVERIFY2(made.status == 0, qPrintable(made.out));
    }

    void aShorelineHasLandRoundIt()
    {
        write_outline(work_, "shore.geojson", {-10, -10}, {110, 110});
        for (const char* name : {"lake.gpkg", "lake.000"}) {
            const auto made =
                work_.leadline({"chart", "bay.csv", "--crs", "32631", "--shoreline", "shore.geojson", "-o", name});
            QVERIFY2(made.status == 0, qPrintable(made.err));
            Chart chart = read_chart(work_.path(name));
            QVERIFY_NO_FAULT(clash_in(chart));
            reproject(chart, Crs::parse("EPSG:32631"));
            QCOMPARE(chart.land.size(), 1U);
            QCOMPARE_NEAR(std::abs(signed_area(chart.land[0].rings.at(1))), 120 * 120, 20);
        }
        // The land of the older chart must not stay in the file.
        QCOMPARE(work_.leadline("chart bay.csv --crs 32631 -o lake.gpkg").status, 0);
        QVERIFY(read_chart(work_.path("lake.gpkg")).land.empty());
    }

    void tilesGiveTheSameLand()
    {
        write_outline(work_, "pier.geojson", {20, 51}, {83, 54});
        const auto made = work_.leadline("contour beach.csv --high-water 3 --land pier.geojson --tile-size 60 "
                                         "--chart-units ft --json -o tiled.gpkg");
        QVERIFY2(made.status == 0, qPrintable(made.err));
        QCOMPARE(made["on_land"], 6 * 21);
        QCOMPARE_NEAR(size_of(read_chart(work_.path("tiled.gpkg")).land), 26 * 100 + 57 * 3, 0.01);
    }

    void hillsAreNeverTintedAsDrying()
    {
        const Document coast = Document::open({{work_.path("coast.tif")}, {.z = "elevation"}});
        const auto highest_drying = [&](const char* name) {
            ExportResult result;
            const Chart chart =
                chart_for_format(coast, *product_format(name), coast.survey().crs, {}, result, no_progress());
            return -std::ranges::min(chart.areas, {}, &DepthArea::least).least;
        };
        QCOMPARE(highest_drying("sheet.pdf"), 17);
        QVERIFY(highest_drying("chart.gpkg") > 200);
        QCOMPARE(work_.leadline("chart coast.tif --z elevation -o coast.gpkg").status, 0);
        QCOMPARE(std::ranges::min(read_chart(work_.path("coast.gpkg")).areas, {}, &DepthArea::least).least, -3);
    }

private:
    Workspace work_;
};

QTEST_GUILESS_MAIN(LandTest)
#include "land_test.moc"
