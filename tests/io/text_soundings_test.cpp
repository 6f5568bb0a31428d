#include "core/io/read_survey.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QStringEncoder>

using namespace leadline;
using namespace leadline::test;

namespace {

const std::vector<Point> positions{
    {500'010.5, 5'700'020.25}, {500'030.75, 5'700'021.5}, {500'012.25, 5'700'050.5}, {500'040.5, 5'700'060.75}};
const std::vector<double> depths{6.25, 12.5, 3.125, 7.75};

/// The soundings, each as `pattern` with x, y and z for %1, %2 and %3.
QByteArray rows(const QString& pattern)
{
    QString text;
    for (std::size_t i = 0; i < positions.size(); ++i)
        text += pattern.arg(positions[i].x, 0, 'g', 12).arg(positions[i].y, 0, 'g', 12).arg(depths[i]);
    return text.toUtf8();
}

Survey read(const QByteArray& text, const ReadOptions& options = {})
{
    const Workspace work;
    return read_survey({{work.write("survey.txt", text)}, options});
}

ReadOptions with(std::string ReadOptions::*option, const char* value)
{
    ReadOptions options;
    options.*option = value;
    return options;
}

} // namespace

class TextSoundingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyFormGivesTheSameSoundings_data()
    {
        QTest::addColumn<QByteArray>("text");
        const auto row = [](const char* name, const QByteArray& text) { QTest::newRow(name) << text; };
        const QByteArray clean = "easting,northing,depth\n" + rows("%1,%2,%3\n");
        row("clean", clean);
        row("spaces", rows("  %1   %2 %3\n"));
        row("tabs and CRLF", rows("%1\t%2\t%3\r\n"));
        row("CR", rows("%1 %2 %3\r"));
        row("no final line end", rows("%1 %2 %3\n").chopped(1));
        row("decimal commas", "x;y;Tiefe\n" + rows("%1;%2;%3\n").replace('.', ','));
        row("decimal commas and spaces", rows("%1 %2 %3\n").replace('.', ','));
        row("quoted decimal commas", rows("\"%1\",\"%2\",\"%3\"\n").replace('.', ','));
        row("thousands", rows("%1;%2;%3\n").replace("5000", "500,0").replace("57000", "5,700,0"));
        row("byte-order mark", "\xEF\xBB\xBF" + clean);
        row("UTF-16", QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(QString(clean)));
        row("UTF-16 without a mark", QStringEncoder(QStringEncoder::Utf16BE)(QString(clean)));
        row("Windows-1252", "M\xFCggelsee\n" + clean);
        row("titles and comments", "Survey of 2025 01 17\n\n# x y z\n" + rows("%1 %2 %3\n\n# ping\n"));
        row("other order, extra columns", "id,Depth (m),note,Northing,Easting\n" + rows("7,%3,\"a, b\",%2,%1\n"));
        row("E notation", rows("%1e0 +%2 %3E+00\n"));
        row("elevations under a header that says depth", "x y depth\n" + rows("%1 %2 -%3\n"));
        row("degrees that cannot be", "Latitude,Longitude,Depth\n" + rows("%2,%1,%3\n"));
        row("a row of dashes for units", "x,y,depth\n-,-,-\n" + rows("%1,%2,%3\n"));
        row("joined files", clean.left(clean.indexOf('\n') + 1) + clean);
    }
    void everyFormGivesTheSameSoundings()
    {
        QFETCH(const QByteArray, text);
        const Survey survey = read(text);
        QVERIFY(survey.sources[0].positions == positions);
        QCOMPARE(survey.sources[0].depth, depths);
        QCOMPARE(survey.sources[0].skipped_rows, 0U);
    }

    void headersAreMatchedAsPeopleWriteThem_data()
    {
        QTest::addColumn<QByteArray>("header");
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<double>("unit");
        const auto row = [](const char* header, const char* pattern, double unit = 1) {
            QTest::newRow(header) << QByteArray(header) << pattern << unit;
        };
        row("YCOORD,XCOORD,DEPTHFT,TEMP", "%2,%1,%3,18", 0.3048);
        row("utmy,utmx,id,depthcm", "%2,%1,7,%3", 0.01);
        row("Speed,Eastng,Northng,Depht", "4.5,%1,%2,%3");
        row("x,y,Transducer depth,Secchi depth,Sounding", "%1,%2,0.5,2.5,%3");
        row("x,y,Water surface elevation,Depth below transducer", "%1,%2,374.2,%3");
        row("x,y,CTD depth,Bathymetry,Bottom hardness", "%1,%2,1.5,%3,0.2");
        row("x,y,Profondeur (pieds)", "%1,%2,%3", 0.3048);
        row("x,y,Depth (in)", "%1,%2,%3", 0.0254);
        row("x,y,depth", "%1,%2,%3 ft", 0.3048);
        row("x,y,GPS altitude,Depth", "%1,%2,412.5,%3");
        row("x,y,z,Z units", "%1,%2,%3,fathoms", 1.8288);
        row("x,y,z\n[m],[m],[feet below datum]", "%1,%2,%3", 0.3048);
        row("Transducer depth 2 ft, lines 50 ft apart\nx,y,z", "%1,%2,%3");
        row("# horizontal units: feet; vertical units: metres\nx,y,z", "%1,%2,%3");
    }
    void headersAreMatchedAsPeopleWriteThem()
    {
        QFETCH(const QByteArray, header);
        QFETCH(const QString, pattern);
        QFETCH(const double, unit);
        const Source source = read(header + '\n' + rows(pattern + '\n')).sources[0];
        QVERIFY(source.positions == positions);
        QCOMPARE_NEAR(source.depth[1], depths[1] * unit, 1e-12);
        QVERIFY(source.doubts.empty());
    }

    void aHintIsFollowedAndDoubted()
    {
        const Source source = read("Soundings in feet\n" + rows("%1 %2 %3\n")).sources[0];
        QCOMPARE(source.depth[0], 6.25 * 0.3048);
        QCOMPARE(source.doubts.at(0).kind, Doubt::Kind::unit);
        QCOMPARE(source.warnings, std::vector{source.doubts[0].text()});
        QCOMPARE(read("x,y,Depth (ells)\n" + rows("%1,%2,%3\n")).sources[0].doubts.at(0).kind, Doubt::Kind::unit);
        QCOMPARE(read("lat,NS,lon,EW,z\n45,N,3,O,5\n").sources[0].doubts.at(0).kind, Doubt::Kind::position);
    }

    void eachRowMayHaveItsOwnUnit()
    {
        const Source source = read("x,y,depth,unit\n100,200,10,ft\n300,200,4,m\n100,400,2,fathom\n").sources[0];
        QCOMPARE(source.depth.at(0), 3.048);
        QCOMPARE(source.depth.at(1), 4.0);
        QCOMPARE(source.depth.at(2), 3.6576);
        const Source odd = read("x,y,depth,unit\n100,200,10,??\n300,200,10,ft.\n100,400,10,\n").sources[0];
        QCOMPARE(odd.depth, (std::vector{3.048, 3.048}));
        QCOMPARE(odd.doubts.at(0).kind, Doubt::Kind::rows);
        QCOMPARE(read("x,y,z,unit\n" + rows("%1,%2,%3,ells\n")).sources[0].doubts.at(0).kind, Doubt::Kind::unit);
    }

    void directionsInNamesAndColumnsAreFollowed()
    {
        const Line right = read("lon,lat,z\n-3,-45,5\n-3.01,-45,6\n-3,-45.01,7\n").sources[0].positions;
        for (const char* text : {"Longitude West,Latitude South,z\n3,45,5\n3.01,45,6\n3,45.01,7\n",
                                 "longtitude,lattitude,z\n-3,-45,5\n-3.01,-45,6\n-3,-45.01,7\n",
                                 "Longitud Oeste,Latitud Sur,z\n3,45,5\n3.01,45,6\n3,45.01,7\n",
                                 "LatD,LatM,LatS,LonD,LonM,z\n-45,0,0,-3,0,5\n-45,0,0,-3,0.6,6\n-45,0,36,-3,0,7\n",
                                 "Lat (DD.MMSS),Lon (DD.MMSS),z\n-45,-3,5\n-45,-3.0036,6\n-45.0036,-3,7\n",
                                 "45,S,3,W,5\n45,S,3.01,W,6\n45.01,S,3,W,7\n"}) {
            const Source source = read(text).sources[0];
            QVERIFY2(source.doubts.empty(), text);
            for (std::size_t i = 0; i < right.size(); ++i)
                QVERIFY2(distance(source.positions.at(i), right[i]) < 1e-4, text);
        }
    }

    void gzipIsUnpackedAndMustBeWhole()
    {
        const Workspace work;
        work.write("a.xyz", rows("%1 %2 %3\n"));
        QCOMPARE(work.run("gzip", {"a.xyz"}).status, 0);
        QCOMPARE(read(work.read("a.xyz.gz")).sources[0].depth, depths);
        QVERIFY_HAS(failure_of([&] { read(work.read("a.xyz.gz").chopped(12)); }), "truncated");
    }

    void unitsComeFromTheOptionOrTheHeader()
    {
        QCOMPARE(read("x,y,Depth (ft)\n" + rows("%1,%2,%3\n")).sources[0].depth[0], 6.25 * 0.3048);
        QCOMPARE(read("x,y,depth\nm,m,ft\n" + rows("%1,%2,%3\n")).sources[0].depth[0], 6.25 * 0.3048);
        QCOMPARE(read("x,y,Depth (ft)\n" + rows("%1,%2,%3\n"), with(&ReadOptions::units, "fathom")).sources[0].depth[0],
                 6.25 * 1.8288);
    }

    void elevationsAboveZeroNeedAWaterLevel()
    {
        const QByteArray text = "x,y,elevation\n" + rows("%1,%2,%3\n");
        QVERIFY_HAS(failure_of([&] { require_water_level(read(text)); }), "--water-level");
        QCOMPARE(read(text, with(&ReadOptions::water_level, "20")).sources[0].depth[0], 13.75);
    }

    void columnsCanBeChosen()
    {
        const Survey survey = read("a b c d\n" + rows("0.5 %3 %2 %1\n"), with(&ReadOptions::columns, "4,C,b,1"));
        QVERIFY(survey.sources[0].positions == positions);
        QCOMPARE(survey.sources[0].uncertainty[2], 0.5F);
    }

    void badRowsAreCountedAndPlaced()
    {
        const Source source =
            read(rows("%1 %2 %3\n") + "500001 oops 3\n500002 5700002 NaN\n0 0 4.5\n500003 5700003 -9999\n").sources[0];
        QCOMPARE(source.depth, depths);
        QCOMPARE(source.skipped_rows, 4U);
        QVERIFY_HAS(source.warnings[0].c_str(), "line 5");
    }

    void aDamagedFirstRowIsNotTakenForATitle()
    {
        for (const char* header : {"", "x,y,depth\n"}) {
            const Source source = read(header + ("ca. 500001,5700001,0.5\n" + rows("%1,%2,%3\n"))).sources[0];
            QCOMPARE(source.depth, depths);
            QCOMPARE(source.skipped_rows, 1U);
        }
    }

    void degreesAreProjectedToUtm()
    {
        // On a zone's central meridian the easting is 500 km, and the northing 0.9996 times the meridian's arc.
        const Survey survey = read("Lat,Lon,Depth\n45° 0' 0\" N,3° 0' 0\" E,5\n45° 0' 36\",3°0'0\",6\n45.0,3.01,7\n");
        QCOMPARE(survey.crs.label(), "EPSG:32631");
        QCOMPARE_NEAR(survey.sources[0].positions[0].x, 500'000, 1e-3);
        QCOMPARE_NEAR(survey.sources[0].positions[0].y, 0.9996 * 4'984'944.378, 1e-2);
        QCOMPARE_NEAR(survey.sources[0].positions[1].y - survey.sources[0].positions[0].y, 1110.9, 0.1);
    }

    void theDateLineIsNoGap()
    {
        for (const char* west : {"-179.99", "180.01"}) {
            const Survey survey = read(QByteArray("179.99 0.01 5\n") + west + " 0.01 6\n179.99 0.02 7\n");
            QCOMPARE_NEAR(summarise(survey).extent.width(), 2228.6, 1);
            QVERIFY_HAS(survey.sources[0].warnings[0].c_str(), "longitude and latitude");
        }
    }

    void aCrsInFeetIsConverted()
    {
        const Survey survey =
            read("1000000 200000 5\n1003937 200000 6\n1000000 200100 7\n", with(&ReadOptions::crs, "EPSG:2263"));
        QCOMPARE_NEAR(summarise(survey).extent.width(), 1200, 1e-6);
    }

    void filesInDifferentCrsAreBroughtTogether()
    {
        const Workspace work;
        Inputs inputs{{work.write("a.csv", "lon,lat,depth\n3,45,5\n"), work.write("b.xyz", "500010 4982950.4 6\n")},
                      {}};
        QVERIFY_HAS(failure_of([&] { read_survey(inputs); }), "--crs");
        inputs.options.crs = "EPSG:32631";
        QCOMPARE_NEAR(summarise(read_survey(inputs)).extent.diagonal(), 10, 0.01);
    }

    void anAmbiguousOrBrokenFileIsRefused_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* name, const QByteArray& text, const char* message) {
            QTest::newRow(name) << text << message;
        };
        row("empty", "", "empty");
        row("only a header", "x,y,z\n", "no soundings");
        row("cut short", rows("%1 %2 %3\n") + "500009.5 57000", "truncated");
        row("binary", QByteArray("QK\3\4\0\0abc", 9), "no format that can be read");
        row("both signs", rows("%1 %2 %3\n") + rows("%1 %2 -%3\n"), "--z");
        row("unknown names", "a,b,c,d\n" + rows("1.5,%1,%2,%3\n"), "--columns");
        row("numbered rows", "1,500,600,7\n2,510,600,8\n3,500,610,9\n", "--columns");
        row("commas for both", rows("%1,%2,%3\n").replace('.', ','), "--columns");
        row("commas for both, with a header", "x,y,z\n" + rows("%1,%2,%3\n").replace('.', ','), "--columns");
        row("many bad rows", rows("%1 %2 %3\n") + rows("%1 ? %3\n") + rows("%1 ? %3\n"), "lines 5, 6, 7");
    }
    void anAmbiguousOrBrokenFileIsRefused()
    {
        QFETCH(const QByteArray, text);
        QFETCH(const QString, message);
        QVERIFY_HAS(failure_of([&] { read(text); }), message);
    }
};

QTEST_GUILESS_MAIN(TextSoundingsTest)
#include "text_soundings_test.moc"
