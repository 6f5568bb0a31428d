#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QJsonArray>

using namespace leadline;
using namespace leadline::test;

class MeasuringTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        for (const auto& [name, seed] : {std::pair("before.xyz", 1U), {"after.xyz", 2U}}) {
            Line points = random_points(500, 100, seed, utm);
            std::ranges::copy(grid_points(2, 2, 100, utm), std::back_inserter(points));
            QByteArray rows = "x y depth sigma\n";
            for (const Point p : points)
                rows += QString("%1 %2 %3 0.2\n")
                            .arg(p.x, 0, 'f', 9)
                            .arg(p.y, 0, 'f', 9)
                            .arg(rolling(p - utm) * (seed == 1 ? 0 : 1e-4) + 4 + seed, 0, 'f', 9)
                            .toUtf8();
            work_.write(name, rows);
        }
    }

    void volumeDiffAndProfile()
    {
        const auto volume = work_.leadline(
            "volume before.xyz --against after.xyz --boundary hull --cell-sizes 2 --table 1 -o v.csv --json");
        QCOMPARE_NEAR(volume["cut_m3"], 10'008, 2);
        QCOMPARE_NEAR(volume["area_m2"], 1e4, 1e-3);
        QVERIFY(volume["fill_m3"] == 0 && volume["net_sigma_m3"] > 100);
        QVERIFY_HAS(work_.read("v.csv"), "2 m grid,1000");

        const auto diff = work_.leadline("diff before.xyz after.xyz --boundary hull --sigma 0.1 -o change.tif --json");
        QCOMPARE(diff["significant_share"], 1.0);
        QCOMPARE_NEAR(
            work_.run("gdallocationinfo", {"-valonly", "-b", "1", "-geoloc", "change.tif", "500050", "5700050"})
                .out.toDouble(),
            1, 0.002);

        QCOMPARE(work_.leadline(
                     "profile before.xyz --against after.xyz --line 500020,5700020,500050,5700060 -o p.csv --json")
                     ["length_m"],
                 50.0);
        QVERIFY_HAS(work_.read("p.csv"), "50.000,500050.000,5700060.000,5.000,5.000,6.00");
        QCOMPARE(work_.leadline("uncertainty before.xyz --order special").status, 1);
        QCOMPARE(work_.leadline("uncertainty before.xyz --order 1").status, 0);
        QCOMPARE(work_.leadline("volume before.xyz --against after.xyz -o after.xyz").status, 2);
    }

    void optimizeReportsItsGain()
    {
        for (const char* order : {"1 --exact", "4", "inf"}) {
            const auto run = work_.leadline(
                ("optimize after.xyz --criterion jnd -o tin.obj --json --order " + QString(order)).split(' '));
            QVERIFY2(run["flips"] > 50 && run["worst_after"] <= run["worst_before"] &&
                         run["mean_after"] < run["mean_before"],
                     qPrintable(run.out + run.err));
        }
        QCOMPARE(work_.leadline("optimize after.xyz --order many -o tin.obj").status, 2);
    }

    void caputhsVolumeAgreesWithScipy()
    {
        SKIP_WITHOUT_SHARED();
        const auto own =
            work_.leadline(QStringList{"volume", "--level", "0", "--boundary", "hull", "--json"} + caputh_days());
        const auto independent = work_.run(in_checkout("tests/support/judge_volume.py"), caputh_days());
        QCOMPARE_NEAR(own["area_m2"] / independent["area"], 1, 1e-9);
        QCOMPARE_NEAR((own["fill_m3"] - own["cut_m3"]) / independent["volume"], 1, 1e-6);
    }

private:
    Workspace work_;
};

QTEST_GUILESS_MAIN(MeasuringTest)
#include "measuring_test.moc"
