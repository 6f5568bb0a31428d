#include "core/io/chart/chart_file.h"
#include "core/io/read_survey.h"
#include "core/platform/files.h"
#include "core/tin/build_surface.h"
#include "core/tin/verify.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QRegularExpression>
#include <QStringEncoder>

using namespace leadline;
using namespace leadline::test;

class FormsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        // Caputh where it is at hand, and else the pond.
        QByteArray rows = "easting,northing,depth\n";
        for (const QString& file : QFile::exists(shared("data")) ? caputh_days() : QStringList{sample("pond.csv")}) {
            const std::string text = read_file(file.toStdString());
            rows += text.substr(text.find('\n') + 1).c_str();
        }
        work_.write("clean.csv", rows_ = rows.replace("\r", ""));
        QCOMPARE(chart("clean.csv"), 0);
        clean_ = read_chart(work_.path("chart.gpkg"));
    }

    void everyTextGivesTheSameChart_data()
    {
        QTest::addColumn<QByteArray>("text");
        const auto changed = [&](const char* pattern, const char* replacement) {
            return QString(rows_)
                .replace(QRegularExpression(pattern, QRegularExpression::MultilineOption), replacement)
                .toUtf8();
        };
        const auto encoded = [&](QStringEncoder::Encoding encoding, const QString& title) {
            return QByteArray(QStringEncoder(encoding, QStringEncoder::Flag::WriteBom)(title + QString(rows_)));
        };
        QTest::newRow("BOM") << encoded(QStringEncoder::Utf8, "");
        QTest::newRow("UTF-16LE") << encoded(QStringEncoder::Utf16LE, "");
        QTest::newRow("UTF-16BE") << encoded(QStringEncoder::Utf16BE, "");
        QTest::newRow("Windows-1252") << "Gew\xE4sser \x96 Caputh\n" + rows_;
        QTest::newRow("CRLF") << changed("\n", "\r\n");
        QTest::newRow("CR") << changed("\n", "\r");
        QTest::newRow("spaces") << changed(",", "   ");
        QTest::newRow("tabs") << changed(",", "\t");
        QTest::newRow("decimal commas") << changed(",", ";").replace('.', ',');
        QTest::newRow("quotes") << changed("([^,\n]+)", R"("\1")");
        QTest::newRow("E notation") << changed(R"((\d)\.(\d+),)", R"(\1.\2E+00,)");
        QTest::newRow("titles and comments") << "Lake survey 2025\n\n# 3 boats\n" + changed("7\n", "7\n\n# note\n");
        QTest::newRow("extra columns")
            << changed("^(\\d.*)$", "ok,\\1,4").replace("easting,northing,depth", "fix,easting,northing,depth,beam");
        QTest::newRow("northing first") << changed("^([^,\n]+),([^,\n]+),", R"(\2,\1,)");
        QTest::newRow("no header") << rows_.mid(rows_.indexOf('\n') + 1);
        QTest::newRow("negative") << changed(R"(,([\d.]+)$)", R"(,-\1)");
        QTest::newRow("pings without a fix") << rows_ + "0,0,3.5\n0,0,3.6\n";
    }

    void everyTextGivesTheSameChart()
    {
        QFETCH(const QByteArray, text);
        work_.write("form.dat", text);
        QCOMPARE(chart("form.dat"), 0);
        QVERIFY(read_chart(work_.path("chart.gpkg")).areas == clean_.areas);
    }

    void everyFormatGivesTheSameChart_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("command");
        const QString layer = "ogr2ogr -oo X_POSSIBLE_NAMES=easting -oo Y_POSSIBLE_NAMES=northing -oo "
                              "KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES -a_srs EPSG:25833 $0 clean.csv";
        const auto row = [](const char* file, const QString& command) { QTest::newRow(file) << file << command; };
        row("form.csv.gz", "gzip -c clean.csv > $0");
        row("form.shp", layer);
        row("form.gpkg", layer + " -oo Z_POSSIBLE_NAMES=depth");
        row("form.geojson", layer);
        row("form.xlsx", "ogr2ogr -oo AUTODETECT_TYPE=YES $0 clean.csv");
        for (const char* file : {"form.las", "form.las14", "form.obj", "form.ply", "form.2dm", "form.xml"})
            row(file, '"' + in_checkout("tests/support/write_format.py") + "\" clean.csv $0");
        const QString degrees =
            "tail -n +2 clean.csv | tr , ' ' | gdaltransform -s_srs EPSG:25833 -t_srs EPSG:4326 | awk '";
        row("degrees.csv",
            degrees +
                "BEGIN { print \"lat,lon,Depth (ft)\" } { printf \"%s,%s,%.12f\\n\", $2, $1, $3 / 0.3048 }' > $0");
        row("minutes.csv",
            degrees + "function dms(a) { return sprintf(\"%d° %d′ %.9f″\", a, a * 60 % 60, a * 3600 % 60) } BEGIN { "
                      "print \"lat;lon;depth\" } { print dms($2) \" N;\" dms($1) \" E;\" $3 }' > $0");
    }

    void everyFormatGivesTheSameChart()
    {
        QFETCH(const QString, file);
        QFETCH(const QString, command);
        const auto made = work_.run("bash", {"-ec", command, file});
        QVERIFY2(made.status == 0, qPrintable(made.err));
        QCOMPARE(chart(file), 0);
        // Coordinates that were scaled or projected differ in their last digits.
        std::map<double, double> surplus;
        for (const DepthArea& area : read_chart(work_.path("chart.gpkg")).areas)
            surplus[area.greatest] += area_of(area);
        for (const DepthArea& area : clean_.areas)
            surplus[area.greatest] -= area_of(area);
        for (const auto& [level, square_metres] : surplus)
            QCOMPARE_NEAR(square_metres, 0, 1);
    }

    void gridsKeepTheirPlaces()
    {
        QByteArray rows = "x,y,depth\n";
        const auto bed = [](Point p) { return 3 + (p.x - utm.x) / 8 + (p.y - utm.y) / 2; };
        for (const Point p : grid_points(7, 5, 2, utm))
            if (p != utm)
                rows += QString("%1,%2,%3\n").arg(p.x, 0, 'f').arg(p.y, 0, 'f').arg(bed(p)).toUtf8();
        work_.write("grid.csv", rows);
        const QString write = '"' + in_checkout("tests/support/write_format.py") + "\" grid.csv ";
        QCOMPARE(
            work_
                .run("bash", {"-ec", write + "grid.h5; " + write +
                                         "grid.h5v3; gdal_translate -q -ot Float32 -a_nodata 0 -a_srs EPSG:25833 "
                                         "grid.csv grid.tif; gdal_translate -q grid.tif grid.asc; gdal_translate -q "
                                         "grid.tif grid.nc; gdal_translate -q -b 1 -b 1 grid.tif two.nc"})
                .status,
            0);
        for (const char* file : {"grid.h5", "grid.h5v3", "grid.asc", "grid.nc"}) {
            const Survey survey = read_survey({{work_.path(file)}, {}});
            QVERIFY2(summarise(survey).soundings == 34 && survey.crs.same_as(Crs::parse("25833")), file);
            const Source& source = survey.sources[0];
            source.for_each([&](std::size_t i) { QCOMPARE_NEAR(source.depth[i], bed(source.position(i)), 1e-6); });
        }
        QVERIFY_HAS(work_.leadline("info two.nc").err, "Band1, Band2. Choose one with --layer");
        QCOMPARE(work_.leadline("info two.nc --layer band2 --json")["soundings"], 34.0);
    }

    void aTinKeepsItsTriangles()
    {
        // A dart, whose long diagonal Delaunay would not choose, beside a concave quadrilateral.
        work_.write("tin.obj", "v 1000 0 -1\nv 1010 -1 -5\nv 1020 0 -1\nv 1010 1 -5\nf 1 2 3\nf 1/1 3/1 -1/1\nv 1030 0 "
                               "-2\nv 1040 5 -2\nv 1033 0 -2\nv 1040 -5 -2\nf 6 7 8 5\n");
        const Mesh mesh = build_surface(read_survey({{work_.path("tin.obj")}, {}})).mesh();
        QVERIFY_NO_FAULT(topology_fault(mesh));
        QCOMPARE_NEAR(scanned_depth(mesh, {1010, 0}), 1, 1e-9);
        QCOMPARE_NEAR(summarise(mesh).area, 20 + 15, 1e-9);
        work_.write(
            "folded.obj",
            "v 1000 0 -1\nv 1010 0 -1\nv 1005 9 -1\nv 1000 6 -1\nv 1010 6 -1\nv 1005 -3 -1\nf 1 2 3\nf 4 5 6\n");
        QVERIFY_HAS(work_.leadline("contour folded.obj -o x.gpkg").err, "overlap");
    }

    void everyRealFileOpensOrAsks_data()
    {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* arguments, int soundings, const char* said) {
            QTest::newRow(arguments) << arguments << soundings << said;
        };
        row("java-sea/depth_sample.shp", 10'085, "EPSG:32748");
        row("enc/US4GA17M.000 --layer SOUNDG", 3842, "z: depth, as the format defines");
        row("enc/US4GA17M.000", -1, "32 rocks, wrecks or obstructions have no depth");
        row("conceicao/conceicao.shp", -1, "z: elevation");
        row("rotoma/points.csv", 10'000, "z: elevation");
        row("merimbula/merimbula_bathymetry.xya", 33'680, "z: elevation");
        row("dunes-usgs/bed.xyz --z elevation --water-level 380", 100'000, "water level");
        row("formats/simple.las", 1065, "LAS classes: 1 (789), 2 (276)");
        row("formats/simple.las --classes 2", 276, "left out");
        row("formats/test1_4.las", 1000, "US survey foot");
        row("formats/mvk-thin.las", 6280, "converted");
        row("formats/simple.laz", 0, "Unpack it to LAS");
        row("formats/Example_Clean.xml", 0, "3 surfaces");
        row("formats/Example_Clean.xml --layer A", -1, "surface: A");
        row("formats/hydraul_006.2dm", -1, "2,535 triangles");
        row("formats/bluetopo.tiff", -1, "UTM zone 15N");
        row("portsmouth/tiny_sr.bag", -1, "UTM zone 19N");
        row("caputh/all_edgepoints.csv", -1, "cannot be degrees");
        row("caputh/waterbody.shp", 0, "--shoreline");
    }

    void everyRealFileOpensOrAsks()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(const QString, arguments);
        QFETCH(const int, soundings);
        QFETCH(const QString, said);
        const auto run = work_.leadline(QStringList{"info", "--json", shared("data/" + arguments.section(' ', 0, 0))} +
                                        arguments.split(' ').mid(1));
        QVERIFY_HAS(run.err, said);
        QCOMPARE(run.status, soundings == 0 ? 2 : 0);
        if (soundings > 0)
            QCOMPARE(run["soundings"], double(soundings));
    }

    void rawFormatsSayHowToConvert()
    {
        work_.write("line.all", QByteArray(64, 0));
        QVERIFY_HAS(work_.leadline("info line.all").err, "raw recording");
    }

private:
    int chart(const QString& file)
    {
        const auto run = work_.leadline(
            {"contour", file, "-o", "chart.gpkg", "--interval", "1", "--boundary", "hull", "--crs", "EPSG:25833"});
        if (run.status != 0)
            qWarning() << run.err;
        return run.status;
    }

    Workspace work_;
    QByteArray rows_;
    Chart clean_;
};

QTEST_GUILESS_MAIN(FormsTest)
#include "forms_test.moc"
