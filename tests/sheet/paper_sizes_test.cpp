#include "core/sheet/paper_sizes.h"
#include "tests/support/judges.h"

#include <QRegularExpression>

using namespace leadline;
using namespace leadline::test;

using Orientation = SheetSettings::Orientation;

class PaperSizesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void papersHaveTheirStandardSizes()
    {
        // ISO 216: A0 is a square metre, and each next size is half of it, to the millimetre below.
        for (int n = 0; n <= 4; ++n) {
            const PaperSize& paper = paper_named("a" + std::to_string(n));
            QCOMPARE_NEAR(paper.width, 1000 * std::pow(2, -0.25 - n / 2.0), 0.7);
            QCOMPARE_NEAR(paper.height, 1000 * std::pow(2, 0.25 - n / 2.0), 0.7);
        }
        for (const auto& [name, width, height] : {std::tuple("LETTER", 8.5, 11),
                                                  {"legal", 8.5, 14},
                                                  {"tabloid", 11.0, 17},
                                                  {"ansi-c", 17.0, 22},
                                                  {"AnsiD", 22.0, 34},
                                                  {"ansi e", 34.0, 44}}) {
            QCOMPARE_NEAR(paper_named(name).width, 25.4 * width, 1e-9);
            QCOMPARE_NEAR(paper_named(name).height, 25.4 * height, 1e-9);
        }
        QVERIFY_HAS(failure_of([] { paper_named("A9"); }), "A4, A3");
    }

    void aRoundScaleFillsEveryPaper()
    {
        static const QRegularExpression round("^(1|125|15|175|2|25|3|35|4|45|5|55|6|7|75|8|9)0*$");
        for (const PaperSize& paper : paper_sizes()) {
            for (int i = 0; i < 60; ++i) {
                const Box survey{{0, 0}, Point{1, 0.3 + 0.4 * (i % 7)} * (100 * std::pow(1.17, i))};
                const SheetSettings sheet{paper.name};
                const double scale = scale_to_fill(sheet, survey);
                QVERIFY2(round.match(QString::number(scale, 'f', 0)).hasMatch(), qPrintable(QString::number(scale)));
                const SheetLayout layout = lay_out_sheet(sheet, survey, scale);
                QCOMPARE(std::min(layout.page.x, layout.page.y), paper.width);
                QCOMPARE(std::max(layout.page.x, layout.page.y), paper.height);
                QVERIFY(layout.ground.contains(survey.min) && layout.ground.contains(survey.max));
                QVERIFY(std::max(survey.width() / layout.ground.width(), survey.height() / layout.ground.height()) >
                        0.7);
                QCOMPARE_NEAR(1000 * layout.ground.width() / layout.frame.width(), scale, 1e-9 * scale);
                QVERIFY(!layout.frame.overlaps(layout.title_block));
            }
        }
    }

    void theOrientationSuitsTheExtent()
    {
        const Box wide{{0, 0}, {3000, 1000}};
        QCOMPARE(orientation_for({"A3"}, wide), Orientation::landscape);
        QCOMPARE(orientation_for({"A3"}, {{0, 0}, {1000, 3000}}), Orientation::portrait);
        QCOMPARE(orientation_for({"A3", Orientation::portrait}, wide), Orientation::portrait);
        QCOMPARE(orientation_for({.paper = "A3", .extent = {{0, 0, 300, 900}}}, wide), Orientation::portrait);
    }

    void aRefusalNamesAScaleAndAPaperThatWork()
    {
        const Box survey{{0, 0}, {3000, 1000}};
        const QString refusal = failure_of([&] { require_sheet_fits({"A4"}, survey, 5000); });
        const auto advice = QRegularExpression(R"(600 x 200 mm.*at 1:([\d,]+), or (\w+) landscape)").match(refusal);
        QVERIFY2(advice.hasMatch(), qPrintable(refusal));
        QCOMPARE(failure_of([&] { require_sheet_fits({"A4"}, survey, advice.captured(1).remove(',').toDouble()); }),
                 "");
        QCOMPARE(advice.captured(2), "A1"); // A2 is only 594 mm long
        QCOMPARE(failure_of([&] { require_sheet_fits({"A1"}, survey, 5000); }), "");

        QVERIFY_HAS(failure_of([&] { require_sheet_fits({"letter"}, survey, 5000); }), "ANSI D");
        QVERIFY_HAS(failure_of([&] { require_sheet_fits({"A0"}, survey, 1000); }), "no paper is large enough");
        QVERIFY_HAS(failure_of([&] { require_sheet_fits({"A4"}, survey, 1e6); }), "too small");
        QVERIFY_HAS(failure_of([&] { require_sheet_fits({}, survey, 50); }), "too large");
        QCOMPARE(failure_of([&] { require_sheet_fits({}, survey, 1000); }), "");
    }

    void anExtentMustHoldSomeOfTheSurvey()
    {
        const auto refusal = [](std::array<double, 4> extent) {
            return failure_of([&] { require_sheet_fits({.extent = extent}, {{0, 0}, {3000, 1000}}, 0); });
        };
        QVERIFY_HAS(refusal({4000, 0, 5000, 500}), "none of the survey");
        QVERIFY_HAS(refusal({500, 0, 100, 500}), "west, south, east and north");
        QVERIFY_HAS(refusal({0, 0, no_value, 500}), "west, south, east and north");
        QVERIFY_HAS(refusal({0, 0, 1e9, 1e9}), "makes no sense");
        QVERIFY_HAS(refusal({0, 0, 0.001, 500}), "makes no sense");
        QCOMPARE(refusal({-100, -100, 100, 100}), "");
    }
};

QTEST_APPLESS_MAIN(PaperSizesTest)
#include "paper_sizes_test.moc"
