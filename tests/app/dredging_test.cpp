#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QCryptographicHash>
#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

namespace {

/// The points are offsets from `utm`.
QByteArray corners_as_json(const Line& line)
{
    QStringList points;
    for (const Point p : line)
        points << QString("[%1,%2]").arg(utm.x + p.x, 0, 'f', 3).arg(utm.y + p.y, 0, 'f', 3);
    return "[" + points.join(',').toUtf8() + "]";
}

QByteArray polygon_feature(const Line& ring, const QByteArray& name = {})
{
    return R"({"type":"Feature","properties":{"name":")" + name + R"("},"geometry":{"type":"Polygon","coordinates":[)" +
           corners_as_json(ring) + "]}}";
}

QByteArray collection_of(const QByteArrayList& features)
{
    return R"({"type":"FeatureCollection","features":[)" + features.join(',') + "]}";
}

double mitred_berth_depth(Point p)
{
    return 10 - std::max({0.0, std::abs(p.x - 150) - 100, std::abs(p.y - 150) - 30}) / 3;
}

} // namespace

class DredgingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        const auto write = [&](const char* name, const Line& points, const Seabed& depth) {
            QByteArray rows = "x y depth\n";
            for (const Point p : points)
                rows += QString("%1 %2 %3\n")
                            .arg(utm.x + p.x, 0, 'f', 3)
                            .arg(utm.y + p.y, 0, 'f', 3)
                            .arg(depth(p), 0, 'f', 6)
                            .toUtf8();
            work_.write(name, rows);
        };
        write("flat.xyz", grid_points(61, 61, 5), [](Point) { return 6; });
        write("rough.xyz", random_points(4000, 300, 1),
              [](Point p) { return 6 + std::sin(p.x / 9) * std::sin(p.y / 7); });
        write("dug.xyz", grid_points(151, 151, 2),
              [](Point p) { return std::max(6.0, mitred_berth_depth(p) + 2.0 / 3); });
        write("design.xyz",
              {{50, 120}, {250, 120}, {250, 180}, {50, 180}, {35, 105}, {265, 105}, {265, 195}, {35, 195}},
              mitred_berth_depth);
        work_.write("toe.geojson", polygon_feature(toe_));
        work_.write("crossed.geojson", polygon_feature({{50, 120}, {250, 180}, {250, 120}, {50, 170}, {50, 120}}));
        work_.write("away.geojson", polygon_feature(rectangle({900, 0}, {990, 50})));
        work_.write("astride.geojson", polygon_feature(rectangle({200, 120}, {400, 180})));
        work_.write("line.geojson",
                    R"({"type":"LineString","coordinates":)" + corners_as_json({{250, 150}, {100, 150}}) + "}");
        work_.write("areas.geojson", collection_of({polygon_feature(rectangle({100, 0}, {150, 300}), "Berth 1, west"),
                                                    polygon_feature(rectangle({150, 0}, {160, 300}))}));
        work_.write("twice.geojson", collection_of({polygon_feature(rectangle({100, 0}, {155, 300})),
                                                    polygon_feature(rectangle({150, 0}, {160, 300}))}));
    }

    void aToeAndASurfaceGiveTheClosedForm()
    {
        for (const char* design : {"toe.geojson --level 10 --side-slope 3", "design.xyz"}) {
            const auto run = volume(QString("flat.xyz --overdredge 0.5 --design ") + design);
            QCOMPARE_NEAR(run["cut_m3"], 61'248, 0.01);
            QCOMPARE_NEAR(run["overdredge_m3"], 9'640.5, 0.01);
            QVERIFY(run.json["surface"] == "bed" && run["unsurveyed_m2"] == 0 && run.doubts().isEmpty());
        }
        QCOMPARE_NEAR(volume("flat.xyz --design toe.geojson --level 10")["cut_m3"], 48'000, 0.01);
    }

    void beforeAndAfterByAreaAndStation()
    {
        const auto run = volume("flat.xyz --against dug.xyz " + berth_ +
                                " --centre-line line.geojson --stations 50 --within areas.geojson -o areas.csv");
        // Across the pit, which was dug 2/3 m too deep, a metre's length holds these.
        const auto held = [](double depth) { return (60 + 3 * depth) * depth; };
        QCOMPARE_NEAR(run["removed_m3"], 60 * held(4), 0.01);
        QCOMPARE_NEAR(run["in_allowance_m3"], 60 * (held(4.5) - held(4)), 0.01);
        QCOMPARE_NEAR(run["beyond_m3"], 60 * (held(4 + 2.0 / 3) - held(4.5) - 3 / 36.0), 0.02);
        QVERIFY(run["remaining_m3"] == 0 && run.json["high_spots"].toArray().isEmpty());
        QCOMPARE_NEAR(run.json["areas"][1]["removed_m3"].toDouble(), 10 * held(4), 0.01);
        QCOMPARE(run.json["stations"][2]["stations"].toString(), "0+100 to 0+150");
        QCOMPARE_NEAR(run.json["stations"][2]["removed_m3"].toDouble(), 50 * held(4), 0.01);
        QVERIFY_HAS(work_.read("areas.csv"), "\n\"Berth 1, west\",14400.000,");
    }

    void smoothingChangesNoVolume()
    {
        const QByteArray recipe = R"({"format": "Leadline recipe", "version": 2, "inputs": ["rough.xyz"],
            "steps": [{"step": "smooth", "passes": 20}, {"step": "densify"}])";
        work_.write("smooth.json", recipe + "}");
        work_.write("berth.json", recipe + R"(, "design": {"level": 10, "side-slope": 3, "overdredge": 0.5, "toe": [)" +
                                      corners_as_json(toe_) + "]}}");
        for (const QString& against : {QString("--level 6"), QString("--against flat.xyz"), berth_}) {
            const double surveyed = volume("rough.xyz " + against)["cut_m3"];
            QCOMPARE(volume("smooth.json " + against)["cut_m3"], surveyed);
            const auto lifted = volume("smooth.json --surface chart " + against);
            QVERIFY(lifted["cut_m3"] > 1.02 * surveyed && lifted.json["surface"] == "chart");
        }
        QCOMPARE(volume("berth.json")["cut_m3"], volume("rough.xyz " + berth_)["cut_m3"]);
        QCOMPARE(volume("berth.json --overdredge 0")["overdredge_m3"], 0.0);
        QCOMPARE(volume("berth.json --level 6")["cut_m3"], volume("rough.xyz --level 6")["cut_m3"]);
        QCOMPARE_NEAR(volume("rough.xyz --against smooth.json")["cut_m3"], 0, 1e-6);
        QCOMPARE_NEAR(volume("rough.xyz --against smooth.json")["fill_m3"], 0, 1e-6);

        QCOMPARE(work_.leadline("diff smooth.json rough.xyz -o d.tif --json")["max"], 0.0);
        QVERIFY(work_.leadline("diff smooth.json rough.xyz -o d.tif --json --surface chart")["max"] > 0.5);
        const auto profile = [&](const QString& input) {
            const auto run =
                work_.leadline(("profile --line 500050,5700050,500200,5700090 -o p.csv " + input).split(' '));
            return run.out.section('\n', 1, 1) + work_.read("p.csv");
        };
        QCOMPARE(profile("smooth.json"), profile("rough.xyz"));
        QVERIFY_HAS(profile("smooth.json"), "Measured on the bed");
        QVERIFY_HAS(profile("smooth.json --surface chart"), "Measured on the chart surface");
    }

    void theReportsNameAllThatTheFiguresRestOn()
    {
        const auto run = volume("flat.xyz --against rough.xyz --offsets=0.25,0 --sigma 0.1 --datum LAT --title Quay "
                                "--design astride.geojson --level 10 --side-slope 3 -o r.pdf -o r.csv");
        QVERIFY2(run.status == 0, qPrintable(run.err));
        QCOMPARE_NEAR(run["unsurveyed_m2"], 6000, 0.01);
        QVERIFY_HAS(run.doubts(), "unsurveyed");
        const QString printed = work_.run("pdftotext", {"-layout", "r.pdf", "-"}).out.simplified();
        for (const QString& report : {printed, QString(work_.read("r.csv"))}) {
            for (const char* file : {"flat.xyz", "rough.xyz", "astride.geojson"}) {
                QVERIFY_HAS(report, file);
                QVERIFY_HAS(report, QCryptographicHash::hash(work_.read(file), QCryptographicHash::Sha256).toHex());
            }
            for (const char* words : {"Quay", "LAT", "0.25 m", "6,000.0 m² of the bottom are not covered", "At 95 %",
                                      "closed form", "0+000 to 0+020"})
                QVERIFY_HAS(report, QString::fromUtf8(words));
        }
        QVERIFY_HAS(printed, QLocale(QLocale::English).toString(run["cut_m3"], 'f', 1));
    }

    void badInputIsRefusedAndWritesNothing_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, const char* message) {
            QTest::newRow(arguments) << arguments << message;
        };
        row("--design crossed.geojson --level 10", "crosses itself");
        row("--design away.geojson --level 10", "lies outside the survey");
        row("--design astride.geojson --level 10 --strict", "--strict allows none");
        row("--design missing.geojson --level 10", "missing.geojson");
        row("--design toe.geojson", "--level");
        row("--design design.xyz --level 10", "is a surface");
        row("--design toe.geojson --level 10 --side-slope -3", "side slope");
        row("--design toe.geojson --level 10 --overdredge nan", "allowance");
        row("--design toe.geojson --level 10 --stations 0.01", "too many");
        row("--design toe.geojson --level 10 --within twice.geojson", "paid for twice");
        row("--design toe.geojson --level 10 --within away.geojson", "No pay area");
        row("--design toe.geojson --level 10 --centre-line areas.geojson", "A centre line is one");
        row("--design toe.geojson --level 10 -o r.gpkg", "PDF or CSV");
        row("--design toe.geojson --level 10 -o nowhere/r.pdf", "nowhere");
        row("--level 10 --side-slope 3", "need a --design");
        row("--level 10 --against dug.xyz", "only with --design");
    }

    void badInputIsRefusedAndWritesNothing()
    {
        QFETCH(QString, arguments);
        QFETCH(QString, message);
        const QStringList files = work_.files();
        const auto run = volume("flat.xyz -o refused.csv " + arguments);
        QCOMPARE(run.status, 2);
        QVERIFY_HAS(run.err, message);
        QCOMPARE(work_.files(), files);
    }

private:
    Workspace::Run volume(const QString& arguments) const
    {
        return work_.leadline(("volume --json " + arguments).split(' '));
    }

    Workspace work_;
    const Line toe_ = rectangle({50, 120}, {250, 180});
    const QString berth_ = "--design toe.geojson --level 10 --side-slope 3 --overdredge 0.5";
};

QTEST_GUILESS_MAIN(DredgingTest)
#include "dredging_test.moc"
