#include "core/io/text/position_text.h"
#include "core/survey/crs_conversion.h"
#include "tests/support/judges.h"

using namespace leadline;
using namespace leadline::test;

namespace {

// On a zone's meridian the northing is 0.9996 of the meridian's arc, which tables give for WGS 84.
constexpr Point at_52_30_north{500'000, 0.9996 * 5'818'979.59};

Box kilometre_round(Point p)
{
    return Box{p, p}.grown(500);
}

} // namespace

class PositionTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void degreesAreReadAsPeopleWriteThem()
    {
        const Crs zone = Crs::parse("EPSG:32633");
        for (const char* text : {"52.5 15",
                                 "52.5, 15.0",
                                 "52.5,15",
                                 "52,5 15,0",
                                 "52,5; 15",
                                 "(52.5, 15)",
                                 "52.5N 15E",
                                 "52.5N15E",
                                 "N52.5 E015",
                                 "15 E 52.5 N",
                                 "52°30'N 15°E",
                                 "52° 30.000′ N, 15° 00.000′ E",
                                 "52°30'00\"N 15°00'00\"E",
                                 "52 30 0 15 0 0",
                                 "52 30.0 15 0.0",
                                 "N 52 30 E 15 0",
                                 "52-30.0N 015-00.0E",
                                 "52:30:00 15:00:00",
                                 "lat 52.5 lon 15",
                                 "lon: 15, lat: 52.5",
                                 "52.5 n\t15 e",
                                 "+52.5 +15"}) {
            TypedPosition typed;
            QCOMPARE(text + failure_of([&] { typed = parse_position(text, zone, kilometre_round(at_52_30_north)); }),
                     text);
            QVERIFY2(typed.in_degrees && typed.near && !typed.swapped &&
                         distance(typed.position, at_52_30_north) < 0.05,
                     text);
        }
    }

    void southAndWestAreNegative()
    {
        const Point place{500'000, 10'000'000 - at_52_30_north.y};
        for (const char* text :
             {"-52.5 -69", "−52.5, −69", "52 30 S 69 W", "S52°30' W69°", "-52 30, -69 0", "-52.5 291"})
            QVERIFY2(distance(parse_position(text, Crs::parse("EPSG:32719"), kilometre_round(place)).position, place) <
                         0.05,
                     text);
    }

    void metresAreReadWithAnyMarks()
    {
        const Point place{363'645.5, 5'800'999.25};
        for (const char* text :
             {"363645.5 5800999.25", "363645.5,5800999.25", "363645,5 5800999,25", "363,645.5 5,800,999.25",
              "363,645.5, 5,800,999.25", "363 645,5; 5 800 999,25", "E 363645.5  N 5800999.25", "5800999.25N 363645.5E",
              "x=363645.5 y=5800999.25", "363645.5 m E, 5800999.25 m N", "northing 5800999.25 easting 363645.5"}) {
            for (const Crs& crs : {Crs(), Crs::parse("EPSG:25833")}) {
                const TypedPosition typed = parse_position(text, crs, kilometre_round(place));
                QVERIFY2(typed.position == place && !typed.in_degrees && !typed.swapped, text);
            }
        }
    }

    void theOtherOrderIsTakenOnlyWhereItFitsAndIsOwnedUpTo()
    {
        const Crs zone = Crs::parse("EPSG:32633");
        const Box survey = kilometre_round(at_52_30_north);
        for (const char* text : {"15 52.5", "5816652 500000"}) {
            const TypedPosition typed = parse_position(text, zone, survey);
            QVERIFY2(typed.swapped && distance(typed.position, at_52_30_north) < 1, text);
        }
        for (const char* text : {"15 N 52.5 E", "53 15", "E 5816652 N 500000", "400000 5816652"}) {
            const TypedPosition typed = parse_position(text, zone, survey);
            QVERIFY2(!typed.swapped && !typed.near, text);
        }
        QCOMPARE(parse_position("30 40", {}, {{0, 0}, {100, 100}}).position, (Point{30, 40}));
    }

    void whatIsNoPositionIsRefused()
    {
        const Box survey = kilometre_round(at_52_30_north);
        for (const char* text : {"", "52.5", "harbour", "52 N 15 N", "52°75'N 15°E", "95°N 15°E", "52.5° 30' N 15 E",
                                 "-52 S 15 E", "nan nan", "inf 3"})
            QVERIFY2(
                failure_of([&] { parse_position(text, Crs::parse("EPSG:32633"), survey); }).contains("no position"),
                text);
        QVERIFY_HAS(failure_of([&] { parse_position("52.5 15", {}, survey); }), "no CRS");
    }

    void latitudeAndLongitudeAreWrittenAsOnAChart()
    {
        const CrsConversion to_degrees(Crs::parse("EPSG:32633"), Crs::wgs84());
        QCOMPARE(latitude_and_longitude(to_degrees(at_52_30_north).value()), "52° 30.0000′ N, 15° 00.0000′ E");
        QCOMPARE(latitude_and_longitude({289.9, -0.125}, 1), "0° 07.5′ S, 70° 06.0′ W");
        QCOMPARE(latitude_and_longitude({-1e-9, 9.9999999}, 2), "10° 00.00′ N, 0° 00.00′ E");
        QVERIFY(!CrsConversion({}, Crs::wgs84())({1, 2}) && !to_degrees({1e12, 1e12}));
    }
};

QTEST_GUILESS_MAIN(PositionTextTest)
#include "position_text_test.moc"
