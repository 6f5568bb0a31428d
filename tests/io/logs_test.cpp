#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/io/role_guess.h"
#include "core/io/source_file.h"
#include "core/io/text/first_rows.h"
#include "core/survey/crs.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

#include <QDir>
#include <QPointF>
#include <QRegularExpression>
#include <QtEndian>

#include <numeric>

using namespace leadline;
using namespace leadline::test;

namespace {

// The run of tests/support/write_logs.py.
constexpr double run_start = 1'749'888'000;

Point run_position(double i)
{
    return {-70.6 + 1e-4 * i, -33.4 + 1e-5 * i * i};
}

QString said_of(const Source& source)
{
    QStringList said;
    for (const auto* texts : {&source.assumptions, &source.warnings})
        for (const std::string& text : *texts)
            said << QString::fromStdString(text);
    return said.join("; ");
}

QString doubts_of_log(const Source& source)
{
    QStringList kinds;
    for (const Doubt& doubt : source.doubts)
        kinds << QString::fromStdString(std::string(doubt.name()));
    return kinds.join(',');
}

/// Sentences that are parted by spaces, each with its checksum.
QByteArray nmea_of(const QByteArray& bodies)
{
    QByteArray text;
    for (const QByteArray& body : bodies.simplified().split(' ')) {
        const char sum = std::accumulate(body.begin(), body.end(), char{0}, std::bit_xor<char>());
        text += "$" + body + "*" + QByteArray(1, sum).toHex().toUpper() + "\r\n";
    }
    return text;
}

/// A fix so many minutes east of 54 N 15 E.
QByteArray gga_at(const char* time, const char* minutes, const char* quality = "1")
{
    return QByteArray(" GPGGA,") + time + ",5400.000,N,015" + minutes + ",E," + quality + ",09,0.9,41.0,M,38.0,M,, ";
}

double minutes_east(const Source& source, std::size_t i)
{
    return 60 * (source.positions.at(i).x - 15);
}

} // namespace

class LogsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        const auto run = work_.run(in_checkout("tests/support/write_logs.py"), {});
        QVERIFY2(run.status == 0, qPrintable(run.err));
        work_.take_cases("field");
    }

    void everyFormatGivesTheRun_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"run.nmea", "run.nmea.gz", "run.nmea.zip", "run.gpx", "run.gpx.gz", "run.gpx.zip",
                                 "run.sl2", "run.sl2.gz", "run.sl2.zip", "single.gsf", "9xx.DAT", "solix.DAT", "9xx",
                                 "9xx/", "solix/B001.SON", "card", "card/R00001.DAT", "card.zip"})
            QTest::newRow(file) << file;
    }
    void everyFormatGivesTheRun()
    {
        QFETCH(const QString, file);
        const Source log = read(file);
        QCOMPARE(log.depth.size(), 20U);
        for (std::size_t i = 0; i < 20; ++i) {
            QCOMPARE_NEAR(log.depth[i], 2 + double(i) / 10, 1e-6);
            QCOMPARE_NEAR(distance(log.positions[i], run_position(double(i))), 0, 7e-6); // some hold whole metres
            QCOMPARE_NEAR(log.time[i], run_start + double(i), 1e-3);
        }
        QCOMPARE(log.clock, Clock::utc);
        QVERIFY2(log.warnings.empty() && log.skipped_rows == 0 && !log.name.empty(), qPrintable(said_of(log)));

        const auto info = work_.leadline({"info", "--json", file});
        QCOMPARE(info.json["crs"].toString(), "EPSG:32719");
        QCOMPARE(info.doubts(), "");
        QCOMPARE(content_of(work_.path(file)), Content::soundings);
        QVERIFY(first_rows_of(work_.path(file), {}, no_progress()).rows.empty());
        QVERIFY(bulk_of(work_.path(file), {}).soundings > 0);
    }

    void logsAreKnownWhateverTheirEnding()
    {
        for (const char* file : {"run.nmea", "run.gpx", "run.csv", "run.sl2", "run.gsf", "run.gsf.gz", "9xx/B001.SON"})
            for (const char* name : {"log", "log.txt", "log.dat", "log.xml"})
                QCOMPARE(read_as(name, work_.read(file)).depth, read(file).depth);
    }

    void aLogCutAnywhereGivesOnlyWhatIsSound_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"run.nmea", "run.nmea.gz", "run.gpx", "run.csv", "run.sl2", "run.gsf", "9xx/B001.SON"})
            QTest::newRow(file) << file;
    }
    void aLogCutAnywhereGivesOnlyWhatIsSound()
    {
        QFETCH(const QString, file);
        const QByteArray bytes = work_.read(file);
        const Source whole = read(file);
        int doubted = 0;
        for (qsizetype i = 0; i < 100; ++i) {
            const Source cut = read_as("cut", bytes.left(bytes.size() * 2 / 3 + i));
            QVERIFY(cut.depth.size() > whole.depth.size() / 3 && cut.depth.size() < whole.depth.size());
            QVERIFY(std::equal(cut.depth.begin(), cut.depth.end(), whole.depth.begin()));
            // A Deeper's last ping may have lost its next fix, and then goes straight on where the run bends.
            const auto placed = cut.positions.end() - (file == "run.csv" ? 1 : 0);
            QVERIFY(std::equal(cut.positions.begin(), placed, whole.positions.begin()));
            QVERIFY(std::equal(cut.positions.begin(), cut.positions.end(), whole.positions.begin(),
                               [](Point a, Point b) { return distance(a, b) < 2e-5; }));
            doubted += doubts_of_log(cut) == "rows";
        }
        QVERIFY2(doubted > 85, qPrintable(QString::number(doubted))); // a cut between two records leaves no trace
    }

    void readingGoesOnAfterDamage()
    {
        for (const char* file : {"run.nmea", "turns.sl2", "single.gsf", "9xx/B001.SON"}) {
            const QByteArray bytes = work_.read(file);
            const Source log =
                read_as("damaged", QByteArray(bytes).replace(bytes.size() / 2, 300, QByteArray(300, -1)));
            QVERIFY2(log.depth.size() >= 12 && log.depth.size() < 20 && log.skipped_rows > 0, file);
            QCOMPARE_NEAR(log.depth.back(), 3.9, 1e-6);
            QCOMPARE(doubts_of_log(log), "rows");
        }
    }

    void aLongLogCanBeCancelled()
    {
        for (const char* file : {"run.nmea", "run.gpx", "run.csv", "run.sl2", "run.gsf", "9xx.DAT"}) {
            CancelAt at_once(0);
            QVERIFY_THROWS_EXCEPTION(Cancelled, read_source(work_.path(file), {}, at_once));
        }
    }

    void nmeaPingsLieBetweenFixes()
    {
        const Source log = nmea("SDDPT,9,0" + gga_at("235958", "00.000") + "SDDPT,1,0 SDDPT,2,0 SDDPT,,0 SDDPT,4,0" +
                                gga_at("235959", "30.000", "0") + gga_at("000002", "00.004") + "SDDPT,5,0" +
                                gga_at("000003", "00.005") + "SDDPT,6,0 SDDPT,7,0 SDDPT,8,0" +
                                gga_at("000500", "01.000") + "SDDPT,9,0");
        QCOMPARE(log.depth, (std::vector<double>{1, 2, 4, 5, 6, 9}));
        QCOMPARE(log.time, (std::vector<double>{86'398, 86'399, 86'401, 86'402, 86'403, 86'700}));
        constexpr std::array minutes{0.0, 0.001, 0.003, 0.004, 0.005, 1.0};
        for (std::size_t i = 0; i < minutes.size(); ++i)
            QCOMPARE_NEAR(minutes_east(log, i), minutes[i], 1e-9);
        QCOMPARE(log.clock, Clock::utc_of_day);
        QCOMPARE(log.rows.row_of(2), 6U);
        QCOMPARE(log.skipped_rows, 4U);
        QVERIFY_HAS(said_of(log), "1 invalid fix; skipped 3 pings without a fix; skipped 1 ping without a depth");
        QCOMPARE(doubts_of_log(log), "");
    }

    void nmeaCrossesTheDateLine()
    {
        const Source log = nmea("GPGLL,1700.00,S,17959.99,E,100000,A SDDBT,,f,1,M,,F SDDBT,,f,2,M,,F SDDBT,,f,3,M,,F "
                                "GPGLL,1700.00,S,17959.98,W,100003,A");
        QCOMPARE_NEAR(log.positions.at(2).x, -180 + 0.01 / 60, 1e-9);
    }

    void nmeaDatesReachBackOverMidnight()
    {
        const Source log =
            nmea(gga_at("235959", "00.000") + "SDDPT,1,0" + gga_at("000000", "00.001") +
                 "SDDPT,2,0 GPZDA,000000,01,01,2025,, IIZDA,020000,01,01,1999,," + gga_at("000001", "00.002") +
                 gga_at("090000", "00.500") + "SDDPT,3,0 GPRMC,090000,A,5400.000,N,01500.500,E,4,90,030125,,,A");
        constexpr double new_year = 1'735'689'600;
        QCOMPARE(log.time, (std::vector<double>{new_year - 1, new_year, new_year + 57 * 3600}));
        QCOMPARE(log.clock, Clock::utc);
    }

    void nmeaSaysWhatDepthsAreBelow_data()
    {
        QTest::addColumn<QByteArray>("sentences");
        QTest::addColumn<double>("depth");
        QTest::addColumn<DepthsBelow>("below");
        QTest::addColumn<QString>("said");
        const auto row = [](const char* sentences, double depth, DepthsBelow below, const char* said) {
            QTest::newRow(sentences) << QByteArray(sentences) << depth << below << said;
        };
        row("SDDPT,5,0.4,100", 5.4, DepthsBelow::surface, "with its offset of 0.4 m");
        row("SDDPT,5,", 5, DepthsBelow::transducer, "below the transducer");
        row("SDDPT,5,-1.2", 5, DepthsBelow::transducer, "without its offset of -1.2 m to the keel");
        row("SDDBT,10,f,,M,,F", 3.048, DepthsBelow::transducer, "below the transducer");
        row("SDDBS,,f,,M,2,F", 3.6576, DepthsBelow::surface, "below the surface");
        row("SDDBK,9.8,f,3,M,1.6,F", 3, DepthsBelow::transducer, "below the keel");
        row("SDDBK,,f,3,M,,F SDDBT,,f,4,M,,F IIDBS,,f,5,M,,F", 5, DepthsBelow::surface, "not read: SDDBT, SDDBK");
        row("SDDPT,,0.5 IIDBT,,f,4,M,,F", 4, DepthsBelow::transducer, "IIDBT");
    }
    void nmeaSaysWhatDepthsAreBelow()
    {
        QFETCH(const QByteArray, sentences);
        QFETCH(const QString, said);
        const Source log = nmea(gga_at("100000", "00.000") + sentences + gga_at("100001", "00.001") + sentences);
        QCOMPARE(log.depth.size(), 2U);
        QTEST(log.depth[1], "depth");
        QTEST(log.depths_below, "below");
        QVERIFY_HAS(said_of(log), said);
        QCOMPARE(doubts_of_log(log), "");
    }

    void nmeaFollowsOneSounderAndOneReceiver()
    {
        const QByteArray both = "SDDPT,5,0 IIDPT,9,0 IIGLL,5400.0,N,01507.0,E,";
        const QByteArray text =
            nmea_of(gga_at("100000", "00.000") + both + "095959,A" + gga_at("100001", "00.001") + both + "100000,A");
        QCOMPARE(doubts_of_log(read_as("two", text)), "layer");
        const Source chosen = read_as("two", text, {.layer = "sddpt"});
        QCOMPARE(chosen.depth, (std::vector<double>{5, 5}));
        QCOMPARE_NEAR(minutes_east(chosen, 1), 0.001, 1e-9);
        QCOMPARE(doubts_of_log(chosen), "");
        QCOMPARE(read("run.nmea", {.layer = "DBT"}).depth.front(), 1.5);
        QVERIFY_HAS(failure_of([&] { read("run.nmea", {.layer = "DBK"}); }), "SDDPT, SDDBT");

        const QByteArray later = gga_at("110000", "00.000") + "SDDBT,,f,4,M,,F";
        QCOMPARE(doubts_of_log(nmea(gga_at("100000", "00.000") + "SDDPT,5,0.4" + later)), "layer");
        QCOMPARE(doubts_of_log(nmea(gga_at("100000", "00.000") + "SDDPT,5,0.4 SDDPT,5,0")), "datum");
    }

    void nmeaIsFoundWithinWhatLoggersAdd()
    {
        const QByteArray plain = work_.read("run.nmea");
        const auto prefixed = [&](const char* prefix) {
            return QByteArray(plain).replace("$", QByteArray(prefix) + "$");
        };
        const QString wide = QString(QChar(0xFEFF)) + plain;
        for (const QByteArray& text :
             {prefixed("1749888000123;N;"), prefixed("2025-06-14 08:00:00.123, "),
              prefixed("\\s:boat,c:1749888000*5B\\"), QByteArray(plain).replace("\r\n", "\r"),
              QByteArray(plain).replace("\r\n", ",1749888000.5\n"), QByteArray(plain).replace("\r\n$SDDPT", "$SDDPT"),
              "0,M,,*56\n" + plain + QByteArray(600, 0), QString(plain).remove(QRegularExpression("\\*..")).toLatin1(),
              plain + "!AIVDM,1,1,,A,13aEOK?P00PD2wVMdLDRhgvL289?,0*26\n$PGRME,15.0,M*00\n",
              QByteArray(reinterpret_cast<const char*>(wide.utf16()), 2 * wide.size())}) {
            const Source log = read_as("logged", text);
            QCOMPARE(log.depth, read("run.nmea").depth);
            QVERIFY2(log.warnings.empty(), qPrintable(said_of(log)));
        }
        // A table that keeps each row's sentence stays a table.
        const QByteArray sentence = nmea_of("SDDPT,9,0");
        QCOMPARE(read_as("table", "0.5 0.5 1 " + sentence + "9.5 0.5 2 " + sentence + "0.5 9.5 3 " + sentence).depth,
                 (std::vector<double>{1, 2, 3}));
    }

    void nmeaChecksumsAreVerified()
    {
        const Source log = read_as("bad", work_.read("run.nmea").replace("DPT,1.70", "DPT,7.70"));
        QCOMPARE(log.depth.size(), 19U);
        QCOMPARE(log.skipped_rows, 1U);
        QVERIFY_HAS(said_of(log), "1 sentence that is damaged or cut short (line 18)");
        QCOMPARE(doubts_of_log(log), "rows");
    }

    void nmeaWithoutTimesGoesByItsOrder()
    {
        const Source log = nmea("LCGLL,5400.00,N,01500.00,E SDDPT,1,0 SDDPT,2,0 LCGLL,5400.00,N,01500.02,E");
        QCOMPARE_NEAR(minutes_east(log, 1), 0.01, 1e-9);
        QVERIFY(log.time.empty() && log.clock == Clock::other);
    }

    void whatHoldsNoSoundingsSaysWhy()
    {
        const auto failure = [&](const char* name, const QByteArray& bytes) {
            return failure_of([&] { read_as(name, bytes); });
        };
        QVERIFY_HAS(failure("a", nmea_of(gga_at("100000", "00.0") + gga_at("100001", "00.1"))), "without depths");
        QVERIFY_HAS(failure("a", nmea_of(gga_at("100000", "00.0", "0") + "SDDPT,1,0")), "without positions");
        QVERIFY_HAS(failure("a", nmea_of(gga_at("100000", "00.0") + "SDDPT,,0")), "only 1 ping without a depth");
        QVERIFY_HAS(
            failure("a", R"(<gpx><trk><trkseg><trkpt lat="1" lon="2"><ele>3</ele></trkpt></trkseg></trk></gpx>)"),
            "no depth");
        QVERIFY_HAS(failure("alone.DAT", work_.read("9xx.DAT")), "folder alone");
        QVERIFY_HAS(failure("a.sl3", QByteArray("\3\0\1\0", 4)), "only .sl2");
        QVERIFY_HAS(failure("a.gsf", QByteArray(99, 0)), "version of GSF");
        QDir(work_.name(".")).mkdir("empty");
        QVERIFY_HAS(failure_of([&] { read("empty"); }), "a folder");
    }

    void gpxKeepsLinesAndKnowsTheMakers()
    {
        const Source run = read("run.gpx");
        QCOMPARE(run.line_names, (std::vector<std::string>{"Run", "Run (2)"}));
        QVERIFY(run.line[11] == 0 && run.line[12] == 1);

        const QByteArray text = R"(<gpx>
            <wpt lat="54" lon="15"><extensions><gpxx:WaypointExtension><gpxx:Depth>1</gpxx:Depth>
                </gpxx:WaypointExtension></extensions></wpt>
            <rte><rtept lon="15.1" lat="54"><extensions><depth units="ft">10</depth></extensions></rtept></rte>
            <trk><trkseg><trkpt lat="54.1" lon="15"><ele>-7</ele><extensions><raymarine:TrackPointExtension>
                <raymarine:WaterDepth>3</raymarine:WaterDepth></raymarine:TrackPointExtension></extensions></trkpt>
            <trkpt lat="54.2" lon="15"><extensions><max_depth>9</max_depth><app_depth>4</app_depth></extensions></trkpt>
            <trkpt lat="54.3" lon="15"><extensions><gpxx:Depth>1.0e25</gpxx:Depth></extensions></trkpt>
            <trkpt lat="54.4" lon="15"/></trkseg></trk></gpx>)";
        const Source log = read_as("makers.gpx", text);
        QCOMPARE(log.depth, (std::vector<double>{1, 3.048, 3, 4}));
        QVERIFY(log.skipped_rows == 2 && log.doubts.empty() && log.time.empty());
        const Source tracks = read_as("makers.gpx", text, {.layer = "tracks"});
        QVERIFY(tracks.depth.size() == 2 && tracks.rows.row_of(0) == 3);
        QCOMPARE(read_as("makers.gpx", text, {.columns = "ele"}).depth, std::vector<double>{-7});
        QVERIFY_HAS(said_of(read_as("makers.gpx", QByteArray(text).replace(">3<", ">deep<"))), "(line 5)");
    }

    void deeperPingsLieBetweenFixes()
    {
        for (const char* file : {"run.csv", "run.csv.gz", "run.csv.zip", "header.csv"}) {
            const Source log = read(file);
            QCOMPARE(log.depth.size(), 39U);
            QCOMPARE_NEAR(distance(log.positions[7], between(run_position(3), run_position(4), 0.25)), 0, 1e-7);
            QCOMPARE(log.time[7], run_start + 3.25);
            QVERIFY(log.warnings.empty() && log.clock == Clock::utc);
        }
        // As spreadsheets save it.
        const QByteArray headed = work_.read("header.csv");
        for (const QByteArray& text :
             {QByteArray(headed).replace("\n", ",\r\n"), QByteArray(headed).replace("\n", ",note\n"),
              QByteArray(headed).replace(',', ';').replace('.', ','), QByteArray(headed).replace("-", "\u2212")})
            QCOMPARE(read_as("saved.csv", text).positions, read("header.csv").positions);
        // A minute without a fix is bridged only where the boat lay still.
        const QByteArray start = "54,15,1,1700000000000\n0,0,2,1700000030000\n";
        QCOMPARE(read_as("still", start + "54.00005,15,3,1700000060000\n").depth.size(), 3U);
        QCOMPARE(read_as("moved", start + "54.0005,15,3,1700000060000\n").depth, (std::vector<double>{1, 3}));
        // At 1.1 m/s the course is held for 8 s beyond the ends, and not for 10.
        const Source ends = read_as("ends", "0,0,1,1699999990000\n0,0,2,1699999992000\n54,15,3,1700000000000\n"
                                            "54.0001,15,4,1700000010000\n0,0,5,1700000018000\n0,0,6,1700000020000\n");
        QCOMPARE(ends.depth, (std::vector<double>{2, 3, 4, 5}));
        QCOMPARE_NEAR(ends.positions[0].y, 53.99992, 1e-9);
        QCOMPARE_NEAR(ends.positions[3].y, 54.00018, 1e-9);
    }

    void otherTablesAreNoDeeperLogs()
    {
        const auto title = [&](const QByteArray& text) {
            return format_of_soundings(work_.write("a.csv", text)).title;
        };
        const QByteArray all_fixed = work_.read("lat_first_europe.csv");
        QCOMPARE(title(all_fixed), "CSV");
        QCOMPARE(title(QByteArray("0,0,1.5,18.5,1699999999000\n").repeated(200) + all_fixed), "CSV");
        QCOMPARE(title("lon,lat,Depth (ft),temperature,time\n" + work_.read("run.csv")), "CSV");
        QCOMPARE(title(work_.read("run.csv").replace(",1749", ",")), "CSV");
        QCOMPARE(title("54,15,1,18,1.7E+12\n0,0,2,18,1.7E+12\n54.1,15,3,18,1.7E+12\n"), "CSV");
        QCOMPARE(read("run.csv", {.columns = "2,1,3"}).positions.at(1), Point{});
    }

    void lowranceCountsPings()
    {
        QVERIFY_HAS(said_of(read("run.sl2")), "60 frames in 3 channels, which are 20 pings");
        const Source turns = read("turns.sl2");
        QVERIFY(turns.depth.size() == 20 && turns.clock == Clock::other && turns.time[1] - turns.time[0] == 1);
        // The last fix comes with ping 9, and pings are 3 s apart.
        QCOMPARE(read("lost_fix.sl2").depth.size(), 16U);
        // With bytes missing, frames are no longer where they say.
        QCOMPARE(read_as("short.sl2", work_.read("turns.sl2").remove(8 + 5 * 160, 50)).depth.size(), 19U);
    }

    void humminbirdNeedsOnlyItsPings()
    {
        const QByteArray son = work_.read("9xx/B001.SON");
        const QByteArray idx = work_.read("9xx/B001.IDX");
        QDir(work_.name(".")).mkdir("rec");
        const Source bare = read_as("rec/b001.son", son);
        QVERIFY(bare.depth.size() == 20 && bare.clock == Clock::other && bare.time.back() == 19);
        work_.write("rec.dat", work_.read("9xx.DAT"));
        work_.write("rec/b001.idx", QByteArray(99, -1));
        const Source dated = read("rec.dat");
        QVERIFY(dated.depth.size() == 20 && dated.clock == Clock::utc && dated.warnings.empty());
        QCOMPARE(dated.companions, std::vector<std::string>{"rec/b001.son"});

        work_.write("rec/b001.idx", idx);
        QCOMPARE(read_as("rec/b001.son", son.left(son.size() / 20 * 12)).skipped_rows, 8U);
        QCOMPARE(read_as("rec/b001.son", son.left(son.size() / 20 * 12 + 30)).skipped_rows, 8U);
        // The first ping claims more echoes than it has, and then more than the file does.
        QCOMPARE(read_as("rec/b001.son", QByteArray(son).replace(64, 1, "\1")).depth.size(), 19U);
        QCOMPARE(read_as("rec/b001.son", QByteArray(son).replace(62, 1, "\xFF")).depth.size(), 19U);
    }

    void aRecordingIsReadOnce()
    {
        QVERIFY_HAS(said_of(read("card")), "B001.SON");
        QVERIFY_HAS(said_of(read("card/R00001.DAT", {.layer = "b002"})), "B002.SON");
        std::vector<std::filesystem::path> dropped;
        for (const char* name : {"card/R00001/B000.SON", "card/R00001/B000.IDX", "card/R00001", "card/R00001.DAT",
                                 "9xx/B001.IDX", "9xx/B001.SON", "run.nmea"})
            dropped.push_back(work_.path(name));
        const std::vector<RoleGuess> guesses = guess_roles(dropped, {});
        QCOMPARE(guesses.size(), 3U);
        constexpr std::array<std::size_t, 3> kept{3, 5, 6};
        for (std::size_t i = 0; i < kept.size(); ++i)
            QVERIFY(guesses[i].file.path == dropped[kept[i]] && guesses[i].file.role == SourceRole::survey);
        QCOMPARE(work_.leadline("contour card -o report.html").status, 0);
        QVERIFY_HAS(work_.read("report.html"), "card/R00001/B001.SON");
    }

    void gsfBeamsLieBesideTheShip()
    {
        for (const char* file : {"run.gsf", "run.gsf.gz", "run.gsf.zip", "checked.gsf", "old.gsf"}) {
            const Source log = read(file, {.layer = "all"});
            QCOMPARE(log.depth.size(), 60U);
            for (std::size_t ping = 0; ping < 20; ++ping) {
                const Point ship = run_position(double(ping));
                const auto first = log.positions.begin() + std::ptrdiff_t(3 * ping);
                std::vector<Point> beams(first, first + 3);
                const QString local =
                    QString("+proj=aeqd +datum=WGS84 +lon_0=%1 +lat_0=%2").arg(ship.x).arg(ship.y, 0, 'f', 7);
                if (ping % 7 == 0) {
                    reproject(beams, Crs::wgs84(), Crs::parse(local.toStdString()));
                    const std::array metres{Point{0, 100}, Point{20, 0}, Point{0, -100}};
                    for (std::size_t i = 0; i < 3; ++i)
                        QCOMPARE_NEAR(distance(beams[i], metres[i]), 0, 0.01);
                }
                for (std::size_t beam = 0; beam < 3; ++beam) {
                    QCOMPARE_NEAR(log.depth[3 * ping + beam], 2 + double(ping) / 10 + double(beam), 1e-9);
                    QCOMPARE(log.beam[3 * ping + beam], float(beam + 1));
                    QCOMPARE(log.time[3 * ping + beam], run_start + double(ping));
                }
            }
            QVERIFY(log.warnings.empty() && log.depths_below == DepthsBelow::surface && log.datum.empty());
        }
        const Source reduced = read_survey({{work_.path("tide.gsf")}, {}}).sources.at(0);
        QVERIFY(reduced.depths_below == DepthsBelow::datum && reduced.datum == "MLLW");
        QCOMPARE_NEAR(reduced.uncertainty.at(0), 0.25, 1e-3);
    }

    void gsfFlagsLeaveRowsAsTheyAre()
    {
        const Source accepted = read("run.gsf");
        const Source all = read("run.gsf", {.layer = "all"});
        QVERIFY_HAS(said_of(accepted), "60 beams: 56 accepted, 4 flagged and left out");
        for (Index row = 1; row <= 60; ++row) {
            const auto i = accepted.sounding_at(row);
            QCOMPARE(i.has_value(), !(row >= 10 && row <= 12) && row != 16);
            QVERIFY(!i || accepted.positions[*i] == all.positions[*all.sounding_at(row)]);
        }
    }

    void gsfTakesNoDamagedPingOnTrust()
    {
        const auto start_of = [](const QByteArray& bytes, quint32 ping) {
            const quint32 time = qToBigEndian(quint32(run_start) + ping);
            return bytes.indexOf(QByteArray(reinterpret_cast<const char*>(&time), 4));
        };
        const QByteArray checked = work_.read("checked.gsf");
        const Source one_lost = read_as("a.gsf", QByteArray(checked).replace(start_of(checked, 7) + 61, 1, "\x7F"));
        QVERIFY(one_lost.depth.size() == 53 && one_lost.skipped_rows == 1 && doubts_of_log(one_lost) == "rows");
        // Ping 10 has the scale factors of all after it.
        QCOMPARE(read_as("a.gsf", QByteArray(checked).replace(start_of(checked, 10) + 9, 1, "\x7F")).depth.size(), 26U);

        // Claims of 65,535 beams, of 4,000 million scale factors, and of as many bytes.
        const QByteArray plain = work_.read("run.gsf");
        QCOMPARE(read_as("a.gsf", QByteArray(plain).replace(start_of(plain, 7) + 16, 2, "\xFF\xFF")).depth.size(), 53U);
        QCOMPARE(read_as("a.gsf", QByteArray(plain).replace(start_of(plain, 0) + 60, 1, "\xFF")).depth.size(), 30U);
        QCOMPARE(read_as("a.gsf", QByteArray(plain).replace(start_of(plain, 9) - 8, 1, "\xFF")).depth.size(), 53U);
    }

    void theFieldCasesAreRead()
    {
        for (const char* file : {"sounder.nmea", "track_depth.gpx"}) {
            const Survey survey = read_survey({{work_.path(file)}, {}});
            const SurveySummary summary = summarise(survey);
            QCOMPARE(summary.soundings, 121U);
            QCOMPARE(summary.depth.min, 1.06);
            QCOMPARE(summary.depth.max, 10);
            QCOMPARE(survey.crs.label(), "EPSG:32633");
            QCOMPARE_NEAR(summary.extent.width(), 200, 1);
            QCOMPARE(work_.leadline({"info", "--json", file}).doubts(), "");
        }
    }

    void theDemoLogIsTheFirstDay()
    {
        QCOMPARE(work_.leadline("demo -o demo").status, 0);
        const Source log = read("demo/day_1.nmea");
        const Source table = read("demo/day_1.csv");
        QCOMPARE(log.depth.size() + log.skipped_rows, table.depth.size());
        QCOMPARE_NEAR(log.depth.back(), table.depth.back(), 0.011);
        QCOMPARE_NEAR(distance(log.positions.back(), table.positions.back()), 0, 1e-6);
        QVERIFY(log.clock == Clock::utc && log.doubts.empty() && std::ranges::is_sorted(log.time));
    }

    void realLogsGiveTheirKnownFigures_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<int>("skipped");
        QTest::addColumn<QPointF>("depths");
        QTest::addColumn<QPointF>("start");
        const auto row = [](const char* file, int soundings, int skipped, QPointF depths, QPointF start) {
            QTest::newRow(file) << file << soundings << skipped << depths << start;
        };
        row("ex1811.gsf", 20'959, 0, {1165.56, 2316.67}, {-64.597, 17.847});
        row("ex1604.gsf", 2369, 0, {3862.43, 4145}, {167.476, 8.712});
        row("plaka.log.gz", 7250, 0, {1.43, 38.05}, {23.539, 60.085});
        row("example.sl2", 1308, 0, {0.71, 1.41}, {39.959, 53.235});
        row("humminbird", 1727, 0, {1, 6.6}, {-111.514, 36.879});
        row("deeper.csv.gz", 69'409, 0, {1.72, 33.73}, {139.616, 35.163});
    }
    void realLogsGiveTheirKnownFigures()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(const QString, file);
        QFETCH(const QPointF, depths);
        QFETCH(const QPointF, start);
        const Source log = read_source(shared("data/logs/" + file).toStdString(), {}, no_progress()).source;
        QTEST(int(log.depth.size()), "soundings");
        QTEST(int(log.skipped_rows), "skipped");
        QCOMPARE_NEAR(std::ranges::min(log.depth), depths.x(), 0.0051);
        QCOMPARE_NEAR(std::ranges::max(log.depth), depths.y(), 0.0051);
        // A swath is kilometres wide.
        QCOMPARE_NEAR(distance(log.positions[0], {start.x(), start.y()}), 0, log.beam.empty() ? 0.001 : 0.05);
        QCOMPARE(doubts_of_log(log), "");
    }

private:
    Source read(const QString& file, const ReadOptions& options = {}) const
    {
        return read_source(work_.path(file), options, no_progress()).source;
    }
    Source read_as(const QString& name, const QByteArray& bytes, const ReadOptions& options = {}) const
    {
        work_.write(name, bytes);
        return read(name, options);
    }
    Source nmea(const QByteArray& bodies) const { return read_as("made.nmea", nmea_of(bodies)); }

    Workspace work_;
};

QTEST_GUILESS_MAIN(LogsTest)
#include "logs_test.moc"
