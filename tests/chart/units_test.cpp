#include "core/chart/depth_units.h"
#include "core/chart/levels.h"
#include "core/chart/printed_depth.h"
#include "tests/support/judges.h"

using namespace leadline;
using namespace leadline::test;

namespace {

constexpr double foot = 0.3048;

QString printed(double feet, DepthUnit units, const std::vector<double>& levels = {})
{
    return QString::fromStdString(figure_label(printed_depth(feet * foot, levels, units), units));
}

QString labels(const std::vector<double>& levels, DepthUnit units)
{
    QStringList texts;
    for (const double level : levels)
        texts << QString::fromStdString(level_label(level, units));
    return texts.join(' ');
}

} // namespace

class UnitsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void figuresRoundToTheShoalSide()
    {
        QCOMPARE(printed(6.99, DepthUnit::feet), "6");
        QCOMPARE(printed(0.4, DepthUnit::feet), "0");
        QCOMPARE(printed(-1.1, DepthUnit::feet), "-2");
        QCOMPARE(printed(22.9, DepthUnit::fathoms), "3₄");
        QCOMPARE(printed(18.5, DepthUnit::fathoms), "3");
        QCOMPARE(printed(65.9, DepthUnit::fathoms), "10₅");
        QCOMPARE(printed(71.9, DepthUnit::fathoms), "11");
        QCOMPARE(printed(-1.1, DepthUnit::fathoms), "-0₂");
        // Between levels a fathom apart, no whole fathom would agree with its area.
        QCOMPARE(printed(71.9, DepthUnit::fathoms, {66 * foot, 72 * foot}), "11₅");
    }

    void aWholeFootPrintsAsItselfAndLiesInItsOwnBand()
    {
        for (int feet = -40; feet < 36'000; ++feet) {
            const double figure = printed_depth(feet * foot, {}, DepthUnit::feet);
            QCOMPARE(Figures(figure, DepthUnit::feet).metres, std::to_string(std::abs(feet)));
            for (const double level : {feet * foot, to_metres(feet / 6.0, DepthUnit::fathoms)})
                QCOMPARE(band_of(figure, std::array{level - foot, level}), 1);
        }
    }

    void aLabelIsReadBackAndNeverDeeperThanItsSounding()
    {
        for (const DepthUnit units : {DepthUnit::metres, DepthUnit::feet, DepthUnit::fathoms}) {
            for (int i = -300; i < 4000; ++i) {
                const double depth = 0.0137 * i;
                const double figure = printed_depth(depth, {}, units);
                QVERIFY(figure <= depth + 1e-9 && figure > depth - 6 * foot);
                QCOMPARE_NEAR(depth_of_label(figure_label(figure, units), units).value_or(no_value), figure, 1e-9);
            }
            QVERIFY(!depth_of_label("", units) && !depth_of_label("4 or so", units));
        }
    }

    void eachUnitHasItsOwnSeries()
    {
        QCOMPARE(labels(choose_levels({}, {-1, 25}, DepthUnit::feet), DepthUnit::feet), "0 6 12 18 30 60");
        QCOMPARE(labels(choose_levels({}, {-1, 40}, DepthUnit::fathoms), DepthUnit::fathoms), "0 1 2 3 5 10 20");
        QCOMPARE(labels(choose_levels({}, {50.3, 54.8}, DepthUnit::feet), DepthUnit::feet), "168 171 174 177");
        QCOMPARE(labels({2}, DepthUnit::feet), "6.56");
    }
};

QTEST_GUILESS_MAIN(UnitsTest)
#include "units_test.moc"
