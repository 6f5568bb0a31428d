#include "core/io/text/text_time.h"
#include "core/io/tide/gauge_file.h"
#include "core/survey/time_zone.h"
#include "tests/support/harbour_days.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

class TideTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    // Each reads 1.25 m at 09:00 UTC on 14 June 2025, and 1.5 m half an hour later. They are invented, in the layouts
    // of these services and loggers.
    void gaugesAreReadAsTheyAreWritten_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("zone");
        QTest::addColumn<int>("doubts");
        const auto row = [](const char* name, const char* text, const char* zone = "", int doubts = 0) {
            QTest::newRow(name) << QByteArray(text) << zone << doubts;
        };
        row("plain", "time,level\n2025-06-14T09:00:00Z,1.25\n2025-06-14T09:30:00Z,1.5\n");
        row("no header, latest first", "2025-06-14T11:30+02:00 1.5\n2025-06-14T11:00+02:00 1.25\n");
        row("epoch", "1749891600,1.25\n1749893400,1.5\n");
        row("NOAA's page",
            "\"Date\",\"Time (GMT)\",\"Predicted (ft)\",\"Preliminary (ft)\",\"Verified (ft)\"\n"
            "\"2025/06/14\",\"09:00\",\"3.9\",\"4.101\",\"-\"\n\"2025/06/14\",\"09:30\",\"4.7\",\"4.9213\",\"-\"\n");
        row("NOAA's service",
            "Date Time, Water Level, Sigma, O or I (for verified), F, R, L, Quality \n"
            "2025-06-14 05:00,1.250,0.003,0,0,0,0,v\n2025-06-14 05:30,1.500,0.004,0,0,0,0,v\n",
            "America/New_York", 1);
        row("NOAA's JSON",
            R"({"metadata":{"id":"1","name":"A Pier","lat":"41.5","lon":"-71.3"},"data":[)"
            R"({"t":"2025-06-14 09:00","v":"1.250","s":"0.003","f":"0,0,0,0","q":"v"},)"
            R"({"t":"2025-06-14 09:30","v":"1.500","s":"0.003","f":"0,0,0,0","q":"v"}]})",
            "GMT", 1);
        row("Pegelonline", "timestamp;value\r\n2025-06-14 11:00;125\r\n2025-06-14 11:30;150\r\n", "Europe/Berlin", 1);
        row("its JSON",
            R"([{"timestamp":"2025-06-14T11:00:00+02:00","value":125.0},)"
            R"({"timestamp":"2025-06-14T11:30:00+02:00","value":150.0}])",
            "", 1);
        row("German sheet", "Datum;Uhrzeit (MESZ);Wasserstand [m]\n14.06.2025;11:00;1,25\n14.06.2025;11:30;1,50\n");
        row("Britain",
            "Port:              P000\nLatitude:          50.1\nLongitude:         -5.5\n"
            "Datum information: The data refer to Admiralty Chart Datum (ACD)\n"
            "  Cycle    Date      Time    ASLVBG02     Residual\n Number yyyy mm dd hh mi ssf           f            "
            "f\n"
            "     1) 2025/06/14 09:00:00      1.250       0.101\n     2) 2025/06/14 09:15:00    -99.000N    -99.000N\n"
            "     3) 2025/06/14 09:30:00      1.500T      0.102\n",
            "UTC");
        row("Canada",
            "Station_Name,A BAY\nLatitude_Decimal_Degrees,44.6\nDatum,CD\nTime_zone,UTC\n"
            "SLEV=Observed Water Level\nObs_date,SLEV(metres)\n2025/06/14 09:00,1.25,\n2025/06/14 09:30,1.5,\n");
        row("USGS", "#    00065     Gage height, feet\nagency_cd\tsite_no\tdatetime\ttz_cd\t1_00065\t1_00065_cd\n"
                    "5s\t15s\t20d\t6s\t14n\t10s\nUSGS\t01234567\t2025-06-14 05:00\tEDT\t4.101\tP\n"
                    "USGS\t01234567\t2025-06-14 05:30\tEDT\t4.9213\tP\n");
        row("CARIS", "--------\n2025/06/14 09:00:00 1.25\n2025/06/14 09:30:00 1.50\n", "UTC");
        row("HOBO", "\"Plot Title: Pier\"\n\"#\",\"Date Time, GMT+04:00\",\"Abs Pres, kPa\",\"Temp, C\",\"Water Level, "
                    "meters\"\n"
                    "1,06/14/25 01:00:00 PM,113.6,14.2,1.25\n2,06/14/25 01:30:00 PM,116.1,14.3,1.5\n");
        row("Solinst",
            "Location:\nPier\nLEVEL\nUNIT: cm\nOffset: 0.000 m\nDate,Time,ms,LEVEL,TEMPERATURE\n"
            "6/14/2025,9:00:00 am,0,125.0,14.2\n6/14/2025,9:30:00 am,0,150.0,14.3\n",
            "UTC");
        row("spreadsheet's days", "time,level\n45822.375,1.25\n45822.39583333,1.5\n", "UTC");
        row("backward", "Level,Time,Date\n1.25,09:00,2025-06-14\n1.5,09:30,2025-06-14\n", "UTC");
        row("in parts", "2025,6,14,9,0,1.25\n2025,6,14,9,30,1.5\n", "UTC");
        row("month's name",
            "Time (UTC)\tHeight (mm)\n14-Jun-2025 09:00\t1250\n14-Jun-2025 09:15\t-32767\n14-Jun-2025 09:30\t1500\n");
        row("row of units", "time,stage\nUTC,ft\n2025-06-14T09:00Z,4.101\n2025-06-14T09:30Z,4.9213\n");
        row("predicted", "time,predicted\n2025-06-14T09:00Z,1.25\n2025-06-14T09:30Z,1.5\n", "", 1);
    }
    void gaugesAreReadAsTheyAreWritten()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, zone);
        QFETCH(int, doubts);
        const Gauge gauge = parse_gauge(text.toStdString(), {.time_zone = zone.toStdString()});
        QCOMPARE(gauge.clock, Clock::utc);
        QCOMPARE(gauge.time, (std::vector{harbour_midnight + 9 * 3600, harbour_midnight + 9.5 * 3600}));
        QCOMPARE_NEAR(gauge.level[0], 1.25, 1e-4);
        QCOMPARE_NEAR(gauge.level[1], 1.5, 1e-4);
        QCOMPARE(std::ssize(gauge.doubts), doubts);
        const Workspace work;
        QVERIFY(looks_like_gauge(work.write("gauge.txt", text)) || !text.contains('-'));
    }

    void soundingsAreNoGauge()
    {
        const Workspace work;
        QVERIFY(!looks_like_gauge(work.write("day.csv", HarbourDay{}.text())));
        QVERIFY(!looks_like_gauge(work.write("plain.xyz", "1 2 3.5\n2 2 3.6\n1 3 3.7\n")));
    }

    void positionAndDatumAreTaken()
    {
        const Gauge gauge = parse_gauge("# Latitude: 50.1\n# Longitude: 5.5 W\n# Datum: MLLW\ntime,level\n"
                                        "2025-06-14T09:00Z,1\n2025-06-14T09:30Z,1.1\n",
                                        {});
        QCOMPARE(gauge.position, std::optional(Point{-5.5, 50.1}));
        QVERIFY(gauge.in_degrees);
        QCOMPARE(gauge.datum, "MLLW");
    }

    void whatCannotBeReadIsRefused()
    {
        const auto failure = [](const char* text, const ReadOptions& options = {}) {
            return failure_of([&] { parse_gauge(text, options); });
        };
        constexpr const char* lake = "date,level\n2025-06-14,374.12\n2025-06-15,374.15\n";
        QVERIFY_HAS(failure(lake), "--tide-datum");
        QCOMPARE_NEAR(parse_gauge(lake, {.water_level = "374"}).level[1], 0.15, 1e-9);
        QVERIFY_HAS(failure("time,level\n2025-06-14T09:00Z,1\n"), "fewer than two");
        QVERIFY_HAS(failure("time,pressure (kPa)\n2025-06-14T09:00Z,101\n2025-06-14T09:30Z,102\n"), "--tide-column");
        QVERIFY_HAS(failure("Nothing to see\n"), "no water levels");
        QVERIFY_HAS(failure("{\"data\": 1"), "JSON");
        QVERIFY_HAS(failure(lake, {.time_zone = "Atlantis/Harbour"}), "no time zone");
    }

    void aJumpIsDoubted()
    {
        const auto jumping = [](double time) { return harbour_tide(time) + (time == harbour_midnight + 3600 ? 1 : 0); };
        QVERIFY_HAS(parse_gauge(gauge_text(jumping, 6).toStdString(), {}).doubts.at(0).message.c_str(), "jumps");
        QVERIFY(parse_gauge(gauge_text(harbour_tide, 60).toStdString(), {}).doubts.empty());
    }

    void theCurveFollowsTheTideAndSpansNoGap()
    {
        for (const int minutes : {6, 15, 30, 60}) {
            const Gauge gauge = parse_gauge(gauge_text(harbour_tide, minutes).toStdString(), {});
            for (int minute = 60; minute < 2800; minute += 7)
                QCOMPARE_NEAR(TideCurve(gauge).level_at(harbour_midnight + 60 * minute),
                              harbour_tide(harbour_midnight + 60 * minute), 0.007);
        }
        const auto broken = [](double time) {
            return std::abs(time - harbour_midnight - 36'000) < 3600 ? no_value : 1.0;
        };
        const Gauge gauge = parse_gauge(gauge_text(broken, 10).toStdString(), {});
        for (const double seconds : {-1.0, 36'000.0, 172'801.0})
            QVERIFY(std::isnan(TideCurve(gauge).level_at(harbour_midnight + seconds)));
        QCOMPARE(TideCurve(gauge).level_at(harbour_midnight + 172'800), 1);
    }

    void aTideTableFollowsTheRuleOfTwelfths()
    {
        const Gauge gauge = parse_gauge("2025-06-14T00:00Z 0\n2025-06-14T06:00Z 4.8\n2025-06-14T12:00Z 0\n", {});
        QCOMPARE(gauge.doubts.size(), 1U);
        for (const auto& [hour, twelfths] : {std::pair(1, 1), {2, 3}, {3, 6}, {4, 9}, {5, 11}})
            QCOMPARE_NEAR(TideCurve(gauge).level_at(harbour_midnight + 3600 * hour), 0.4 * twelfths, 0.08);
    }

    void summerTimeEndsWithAnHourTwice()
    {
        // Berlin's clocks went back from 03:00 to 02:00 on 26 October 2025, at 01:00 UTC.
        const double midnight = parse_time("2025-10-26").value();
        std::vector<double> times{1.5, 2, 2.5, 2, 2.5, 3};
        for (double& time : times)
            time = midnight + 3600 * time;
        convert_to_utc(times, "Europe/Berlin");
        for (std::size_t i = 0; i < times.size(); ++i)
            QCOMPARE(times[i], midnight + 1800 * (double(i) - 1));
    }

    void dayAndMonthAreToldApartOrLeftOut()
    {
        QCOMPARE(day_order_in("03/04/2025 10:00\n13/04/2025 10:00"), DayOrder::day_first);
        QCOMPARE(day_order_in("1/17/2025 4:03:47 PM"), DayOrder::month_first);
        QCOMPARE(day_order_in("03/04/2025 23:00,03/05/2025 00:00"), DayOrder::month_first);
        QCOMPARE(day_order_in("03/04/2025 10:00,03/04/2025 11:00"), DayOrder::one_day);
        QCOMPARE(day_order_in("03/04/2025 10:00,05/06/2025 11:00"), DayOrder::unknown);
        QCOMPARE(parse_moment("03/04/2025 12:30 AM", DayOrder::one_day).value().seconds, 1800);
        QVERIFY(!parse_time("03/04/2025 10:00"));
        QCOMPARE(iso_time(parse_moment("1/17/2025 4:03:47.25 PM", DayOrder::month_first).value().seconds),
                 "2025-01-17T16:03:47.250");
    }
};

QTEST_GUILESS_MAIN(TideTest)
#include "tide_test.moc"
