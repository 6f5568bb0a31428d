#include "core/io/chart/chart_file.h"
#include "core/io/grid/spline_file.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QDir>
#include <QProcess>

using namespace leadline;
using namespace leadline::test;

namespace {

std::vector<double> sorted_areas(const Chart& chart)
{
    std::vector<double> areas(chart.areas.size());
    std::ranges::transform(chart.areas, areas.begin(), area_of);
    std::ranges::sort(areas);
    return areas;
}

/// Arguments for timeout. The ranks talk through shared memory and the loopback interface only.
QStringList on_ranks(int count)
{
    return QString("120 mpirun --allow-run-as-root --oversubscribe --bind-to none --mca plm isolated --mca pml ob1 "
                   "--mca btl self,vader --mca oob_tcp_if_include lo -n %1")
               .arg(count)
               .split(' ')
           << program("leadline");
}

} // namespace

class TilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        // Two patches with a gap between them, and a hole in one.
        QByteArray rows;
        for (const Point p : random_points(60'000, 200, 1))
            if ((p.x < 120 || p.x > 150) && distance(p, {60, 100}) > 22)
                rows += QString("%1 %2 %3\n")
                            .arg(p.x + utm.x, 0, 'f', 3)
                            .arg(p.y + utm.y, 0, 'f', 3)
                            .arg(rolling(p), 0, 'f', 2)
                            .toUtf8();
        work_.write("bed.xyz", rows);
    }

    void aTiledChartIsTheWholeOne_data()
    {
        QTest::addColumn<QString>("options");
        QTest::newRow("auto") << "--interval 2";
        QTest::newRow("hull") << "--boundary hull";
        QTest::newRow("smoothed") << "--smooth 3";
    }

    void aTiledChartIsTheWholeOne()
    {
        QFETCH(const QString, options);
        QCOMPARE(work_.leadline(("contour bed.xyz -o whole.gpkg " + options).split(' ')).status, 0);
        const auto tiled =
            work_.leadline(("contour bed.xyz -o tiled.gpkg --tile-size 45 --json " + options).split(' '));
        QVERIFY2(tiled.status == 0 && tiled["tiles"] == 25 && tiled["skeleton_vertices"] < 0.7 * tiled["soundings"],
                 qPrintable(tiled.out + tiled.err));
        QVERIFY(!QFile::exists(work_.name("tiled.gpkg.tiles")));
        const Chart one = read_chart(work_.path("whole.gpkg"));
        const Chart other = read_chart(work_.path("tiled.gpkg"));
        if (options.contains("smooth")) {
            // Beside a gap a tile smooths a little differently, but a seam would cut a great many lines and areas.
            QCOMPARE_NEAR(double(other.contours.size() + other.areas.size()),
                          double(one.contours.size() + one.areas.size()), 4);
            QCOMPARE_NEAR(sorted_areas(other).back() / sorted_areas(one).back(), 1, 0.001);
            return;
        }
        QCOMPARE(other.contours.size(), one.contours.size());
        QCOMPARE(other.areas.size(), one.areas.size());
        const std::vector<double> expected = sorted_areas(one);
        const std::vector<double> found = sorted_areas(other);
        for (std::size_t i = 0; i < found.size(); ++i)
            QCOMPARE_NEAR(found[i], expected[i], 0.01);
    }

    void noStepIsPassedOverInSilence()
    {
        const auto tiled = [&](const QByteArray& steps, const char* input = "bed.xyz") {
            work_.write("job.json", R"({"inputs": [")" + QByteArray(input) +
                                        R"("], "read": {"boundary": "hull"}, "steps": [)" + steps + "]}");
            QDir(work_.name("job.gpkg.tiles")).removeRecursively();
            return work_.leadline("run job.json --tile-size 50 -o job.gpkg --json");
        };
        QVERIFY_HAS(tiled(R"({"step": "threshold"})").err, "no coherence");
        QVERIFY_HAS(tiled(R"({"step": "reject", "points": [[400000, 5700000]]})").err, "no sounding at");
        QVERIFY_HAS(tiled(R"({"step": "reject", "soundings": [[1, 7]]})").err, "reject names soundings by their rows");
        QVERIFY_HAS(tiled(R"({"step": "hole"})").err, "hole needs every sounding");
        QVERIFY_HAS(work_.leadline("run job.json --tile-size 50 -o job.ply").err, "cannot be made in tiles");

        // Two soundings lie far off, in a tile where they span no surface.
        work_.write("far.xyz", work_.read("bed.xyz") + "500400 5700100 0.5\n500410 5700110 9\n");
        const auto bare =
            tiled(R"({"step": "smooth", "passes": 1}, {"step": "reject", "points": [[500400, 5700100]]})", "far.xyz");
        QVERIFY2(bare.status == 0 && bare["rejected"] == 1, qPrintable(bare.err));
        QVERIFY(std::ranges::none_of(read_chart(work_.path("job.gpkg")).areas,
                                     [](const DepthArea& area) { return area.least < 1; }));
        QVERIFY_HAS(bare.err, "smooth left out 1 sounding");

        work_.write("list.csv", "x,y,depth\n500400,5700100,0.5\n");
        const auto danger = tiled(
            R"({"step": "designate", "soundings": [[1, 1, 500400, 5700100]]}, {"step": "reject", "file": "list.csv"})",
            "far.xyz");
        QCOMPARE(danger["rejected"], 0);
        QVERIFY_HAS(work_.run("ogrinfo", {"job.gpkg", "SOUNDG"}).out, "POINT (500400 5700100)");
    }

    void realSurveysPassTheIndependentChecker_data()
    {
        QTest::addColumn<QStringList>("files");
        QTest::addColumn<QString>("making");
        QTest::addColumn<QStringList>("checking");
        const QString shore = shared("data/caputh/waterbody.shp");
        const QStringList elevation{"--z", "elevation"};
        QTest::newRow("Caputh") << caputh_days() + QStringList{"--shoreline", shore} << "300 --smooth 20 --densify 2"
                                << caputh_days() + QStringList{"--boundary", shore};
        QTest::newRow("Caputh for a scale")
            << caputh_days() << "300 --scale 5000 --interval 1" << caputh_days() + QStringList{"--scale", "5000"};
        QTest::newRow("Baja") << QStringList{shared("data/baja/ship.xyz")} << "300000 --simplify 50 --smooth 5"
                              << QStringList{shared("data/baja/ship.xyz"), "--crs", "EPSG:4326"} + elevation;
        QTest::newRow("Puget") << QStringList{shared("data/puget/F00788_SR_8m.bag")} << "200"
                               << QStringList{shared("data/puget/F00788_SR_8m.bag")} + elevation;
    }

    void realSurveysPassTheIndependentChecker()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(const QStringList, files);
        QFETCH(const QString, making);
        QFETCH(const QStringList, checking);
        const auto made =
            work_.leadline(QStringList{"contour"} + files + ("-o real.gpkg --json --tile-size " + making).split(' '));
        QVERIFY2(made.status == 0 && made["tiles"] > 4, qPrintable(made.out + made.err));
        const auto checked = work_.run(shared("tools/check_chart.py"), QStringList{"real.gpkg"} + checking);
        QVERIFY2(checked.status == 0 && checked["soundings"] == made["soundings"],
                 qPrintable(checked.out + checked.err));
    }

    void anyNumberOfRanksGivesTheSame()
    {
        for (const QString job : {"contour bed.xyz --smooth 10 --densify 1 --tile-size 60 -o same.geojson",
                                  "fit bed.xyz --tolerance 0.2 --tile-size 110 -o same.lrs"}) {
            QCOMPARE(work_.leadline(job.split(' ')).status, 0);
            const QByteArray alone = work_.read(job.section(' ', -1));
            for (const int ranks : {2, 3}) {
                QVERIFY(QFile::remove(work_.name(job.section(' ', -1))));
                const auto run = work_.run("timeout", on_ranks(ranks) + job.split(' '));
                QVERIFY2(run.status == 0 && run.out.count("Wrote") == 1, qPrintable(run.out + run.err));
                QVERIFY(work_.read(job.section(' ', -1)) == alone);
            }
        }
    }

    void killingARankLosesNoFinishedTile()
    {
        const QStringList job = QString("contour bed.xyz --smooth 3000 --tile-size 40 -o killed.geojson").split(' ');
        const QDir kept(work_.name("killed.geojson.tiles/kept"));
        const auto finished = [&] { return QDir(kept.path()).entryList({"tile-*"}); };
        QProcess process;
        process.setWorkingDirectory(work_.name(""));
        process.start("timeout", on_ranks(2) + job);
        QVERIFY(QTest::qWaitFor([&] { return finished().size() >= 3; }, 60'000));
        QCOMPARE(
            work_
                .run("pkill", {"-KILL", "--newest", "--parent",
                               work_.run("pgrep", {"--parent", QString::number(process.processId())}).out.trimmed()})
                .status,
            0);
        QVERIFY(process.waitForFinished(60'000) && !QFile::exists(work_.name("killed.geojson")));

        // Were a finished tile made again, spoiling it would go unnoticed.
        const QStringList before = finished();
        QVERIFY(before.size() < 25);
        work_.write("killed.geojson.tiles/kept/" + before.front(), "spoilt");
        const auto spoilt = work_.leadline(job);
        QVERIFY2(spoilt.status == 2 && spoilt.err.contains(before.front() + " is damaged"), qPrintable(spoilt.err));
        QCOMPARE(finished().size(), 24);
        QCOMPARE(work_.leadline(job).status, 0);
    }

    void aFullDiskLeavesAJobThatResumes()
    {
        const QString job = " contour bed.xyz --tile-size 100 -o full.gpkg";
        const auto full =
            work_.run("bash", {"-c", "trap '' XFSZ; ulimit -f 500; exec \"$0\"" + job, program("leadline")});
        QVERIFY2(full.status == 2 && full.err.contains("resume") && !QFile::exists(work_.name("full.gpkg")),
                 qPrintable(full.err));
        QCOMPARE(work_.leadline(job.trimmed().split(' ')).status, 0);
        QVERIFY_HAS(work_.leadline("contour bed.xyz -o x.gpkg --tile-folder .").err, "holds other files");
    }

    void splinesMeetWithOneValueAndGradient()
    {
        for (const QString safe : {"", " --safe"}) {
            const auto run = work_.leadline(
                ("fit bed.xyz --tolerance 0.012 --tile-size 90 -o bed.lrs -o bed.tif --json" + safe).split(' '));
            QVERIFY2(run["mean_error"] < 0.02 && (run["unsafe"] == 0) != safe.isEmpty(), qPrintable(run.out + run.err));
            std::vector<SplinePatch> patches;
            open_spline(work_.path("bed.lrs")).each_patch([&](const SplinePatch& patch) { patches.push_back(patch); });
            int compared = 0;
            for (const SplinePatch& one : patches) {
                for (const SplinePatch& other : patches) {
                    const Box a = one.extent();
                    const Box b = other.extent();
                    if (&one <= &other || !a.overlaps(b))
                        continue;
                    for (int i = 0; i <= 333; ++i, ++compared) {
                        const Point p = between(Point{std::max(a.min.x, b.min.x), std::max(a.min.y, b.min.y)},
                                                {std::min(a.max.x, b.max.x), std::min(a.max.y, b.max.y)}, i / 333.0);
                        QCOMPARE_NEAR(one.spline.depth_at(p), other.spline.depth_at(p), 1e-9);
                        QCOMPARE_NEAR(distance(one.spline.gradient_at(p), other.spline.gradient_at(p)), 0, 1e-9);
                    }
                }
            }
            QVERIFY(compared > 4000 && patches.front().spline.functions().size() > std::size_t{34} * 34);
            QCOMPARE_NEAR(work_.run("gdallocationinfo", {"-valonly", "-geoloc", "bed.tif", "500090.5", "5700030.5"})
                              .out.toDouble(),
                          -rolling({90.5, 30.5}), 0.3);
        }
    }

private:
    Workspace work_;
};

QTEST_GUILESS_MAIN(TilesTest)
#include "tiles_test.moc"
