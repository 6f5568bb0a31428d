#include "core/chart/topology.h"
#include "core/platform/companion_files.h"
#include "core/platform/files.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

#include <QDirIterator>
#include <QRegularExpression>

// What a job leaves of the files that were there before it.

using namespace leadline;
using namespace leadline::test;

namespace {

/// Every file and folder, with its bytes.
QMap<QString, QByteArray> all_on_disk(const Workspace& work)
{
    QMap<QString, QByteArray> found;
    for (QDirIterator entry(work.name({}), QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot,
                            QDirIterator::Subdirectories);
         entry.hasNext();) {
        const QString name = QDir(work.name({})).relativeFilePath(entry.next());
        found[name] = work.read(name);
    }
    return found;
}

} // namespace

class FailedJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        const Workspace& work = work_.emplace();
        for (const char* file :
             {"blunders/lake.csv", "blunders/spike500.csv", "blunders/false_shoal.csv", "blunders/shore.geojson",
              "formats/a.asc", "formats/a.prj", "formats/s57_update.000", "formats/s57_update.001"})
            QFile::copy(in_checkout(QString("tests/cases/") + file), work.name(QFileInfo(file).fileName()));
    }

    void aFailedJobLeavesTheDiskAsItWas_data()
    {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* arguments, const char* cause, int status = 2) {
            QTest::newRow(arguments) << status << cause;
        };
        row("contour lake.csv --scale 60 -o old.geojson -o a.pdf", "more than a PDF can hold");
        row("contour lake.csv -o b.gpkg -o b.tif --cell-size 0.001", "Cells of 0.001 m");
        row("contour lake.csv --interval 0.25 --scale 5000,25000 -o c.gpkg", "1:25,000");
        row("run unsafe.json -o old.geojson", "unsafe", 1);
        row("contour unsafe.json -o d.tif -o old.geojson", "old.geojson is unsafe", 1);
        row("contour lake.csv -o new.gpkg -o locked.geojson", "locked.geojson is read-only");
        row("simplify lake.csv --max-error 0.1 -o t.ply --error-raster locked.tif", "locked.tif is read-only");
        row("contour lake.csv -o s.shp -o s_DEPARE.shp", "share the file");
        row("contour lake.csv -o a\\b.shp", "backslash");
        row("contour lake.csv -o S.SHP", "lower case");
        row("contour lake.csv --tile-size 0.1 -o o.gpkg", "too small");
        row("contour lake.csv --tile-size 0.1 --tile-folder empty -o o.gpkg", "too small");
        row("contour lake.csv --tile-size 200 --scale 60 -o o.gpkg -o o.pdf", "more than a PDF can hold");
        row("contour lake.csv --tile-size 200 --scale 500 --paper A4 -o o.pdf", "does not fit A4");
        row("chart lake.csv --tile-size 200 -o o.pdf", "tile");
        row("needles lake.csv --shoreline sh.shp -o sh.dbf", "must be .csv");
        row("contour spike500.csv --tile-size 200 --strict -o o.gpkg", "--strict allows none");
        row("needles lake.csv -o x.gpkg", "must be .csv");
        row("volume lake.csv --level 0 -o old.geojson", "written as CSV");
        row("volume lake.csv --shoreline sh.shp --level 0 -o sh.dbf", "belongs to the input");
        row("volume s57_update.000 --level 0 -o s57_update.001", "s57_update.001");
        row("contour a.asc -o a.shp", "a.prj");
    }
    void aFailedJobLeavesTheDiskAsItWas()
    {
        QFETCH(const QString, cause);
        const Workspace& work = *work_;
        work.run("ogr2ogr", {"-a_srs", "None", "sh.shp", "shore.geojson"});
        work.write("unsafe.json",
                   R"({"format": "Leadline recipe", "version": 2, "inputs": ["false_shoal.csv"], "interval": 0.5,
            "steps": [{"step": "simplify", "max-error": 20, "safe": false}]})");
        work.write("old.geojson", "the old chart");
        for (const char* file : {"locked.geojson", "locked.tif"})
            std::filesystem::permissions(work.write(file, "kept"), std::filesystem::perms::owner_read);
        std::filesystem::create_directory(work.path("empty"));
        const auto before = all_on_disk(work);

        const auto run = work.leadline(QTest::currentDataTag());
        QVERIFY_HAS(run.err, cause);
        QTEST(run.status, "status");
        QVERIFY(!run.out.contains("Wrote"));
        QCOMPARE(all_on_disk(work).keys(), before.keys());
        QVERIFY(all_on_disk(work) == before);
    }

    void aRenameThatFailsTakesTheEarlierOnesBack()
    {
        const Workspace& work = *work_;
        work.write("first.txt", "old");
        work.write("first.idx", "stale");
        const auto before = all_on_disk(work);
        {
            StagedOutputs outputs({});
            for (const char* name : {"first.txt", "second.txt", "third.txt", "last.txt"}) {
                StagedOutput& output = outputs.add(work.path(name));
                write_file(output.path(), [](std::ostream& out) { out << "new"; });
                if (name == std::string_view("first.txt"))
                    output.supersede({work.path("first.idx")});
                // A folder cannot be renamed over a file.
                if (name == std::string_view("third.txt")) {
                    work.write(name, "old");
                    std::filesystem::remove(output.path());
                    std::filesystem::create_directory(output.path());
                }
            }
            QVERIFY_THROWS_EXCEPTION(WriteError, outputs.commit());
        }
        QCOMPARE(work.read("third.txt"), "old");
        QFile::remove(work.name("third.txt"));
        QVERIFY(all_on_disk(work) == before);
    }

    void theFilesOfAnInputAreKnown()
    {
        const Workspace& work = *work_;
        for (const char* folder : {"grid", "info"})
            std::filesystem::create_directory(work.path(folder));
        work.write("info/arc.dir", "tables");
        const auto belongs = [&](const char* main, const char* file) {
            return is_companion_of(work.path(main), work.path(file));
        };
        QVERIFY(belongs("grid", "grid/w001001.adf") && belongs("grid/hdr.adf", "grid/../grid/prj.adf"));
        QVERIFY(belongs("grid/hdr.adf", "info/arc.dir") && belongs("b.flt", "b.hdr") && belongs("B.SHP", "B.DBF"));
        QVERIFY(belongs("b.tif", "b.tif.aux.xml") && belongs("cell.000", "cell.012") && belongs("b.tab", "b.dat"));
        QVERIFY(!belongs("grid", "grid/chart.gpkg") && !belongs("b.shp", "grid/b.dbf") && !belongs("b.shp", "c.dbf"));
        QVERIFY(!belongs("b.csv", "b.dbf") && !belongs("b.tif", "b.prj") && !belongs("b.shp", "b"));
    }

    void stalePartsOfAShapefileGo()
    {
        const Workspace& work = *work_;
        QCOMPARE(work.leadline("contour lake.csv --crs EPSG:32631 --scale 2000 -o s.shp").status, 0);
        QVERIFY(work.files().contains("s_SOUNDG.shp") && work.files().contains("s.prj"));
        work.write("s.qix", "an index");
        work.write("s.qml", "the user's style");
        QCOMPARE(work.leadline("contour lake.csv --interval 1 -o s.shp").status, 0);
        QCOMPARE(work.files().filter(QRegularExpression("^s[._]")),
                 QStringList({"s.dbf", "s.qml", "s.shp", "s.shx", "s_DEPARE.dbf", "s_DEPARE.shp", "s_DEPARE.shx"}));
    }

    void otherLayersOfAGeoPackageSurvive()
    {
        const Workspace& work = *work_;
        work.run("gdal_translate", {"-ot", "Float32", "-co", "RASTER_TABLE=photo", "a.asc", "mine.gpkg"});
        work.run("ogr2ogr", {"-update", "-a_srs", "EPSG:32631", "-nln", "moorings", "mine.gpkg", "shore.geojson"});
        const auto query = [&](const char* sql) { return work.run("ogrinfo", {"-q", "mine.gpkg", "-sql", sql}).out; };
        const auto raster_sum = [&] {
            return work.run("gdalinfo", {"-checksum", "mine.gpkg"}).out.split('\n').filter("Checksum");
        };
        const QStringList raster = raster_sum();
        QCOMPARE(raster.size(), 1);

        QCOMPARE(work.leadline("contour lake.csv --scale 2000 -o mine.gpkg").status, 0);
        query("INSERT INTO layer_styles (f_table_name, styleName, useAsDefault) VALUES ('DEPARE', 'night', 1)");
        const auto again = work.leadline("contour lake.csv --interval 1 --json -o mine.gpkg");
        QVERIFY2(again.status == 0, qPrintable(again.err));
        QVERIFY_HAS(query("SELECT name FROM moorings"), "Lake One");
        QCOMPARE(raster_sum(), raster);
        QVERIFY_HAS(query("SELECT COUNT(*) AS n FROM DEPARE"), QString("= %1\n").arg(again["areas"]));
        QVERIFY(!work.run("ogrinfo", {"mine.gpkg"}).out.contains("SOUNDG"));
        QVERIFY_HAS(query("SELECT group_concat(styleName || useAsDefault) FROM layer_styles"),
                    "= night0,DEPARE1,DEPCNT1\n");
        QCOMPARE(work.leadline("check mine.gpkg --soundings lake.csv").status, 0);

        work.write("mine.gpkg-wal", "changes of a program that has it open");
        const auto before = all_on_disk(work);
        QVERIFY_HAS(work.leadline("contour lake.csv -o mine.gpkg").err, "another program");
        QVERIFY(all_on_disk(work) == before);
    }

    void ranksThatCannotReachEachOtherRefuse_data()
    {
        QTest::addColumn<bool>("refused");
        QTest::newRow("PMI_RANK=0 PMI_SIZE=2") << true;
        QTest::newRow("SLURM_PROCID=3 SLURM_NTASKS=4 SLURM_STEP_NUM_TASKS=4") << true;
        QTest::newRow("PMI_RANK=0 PMI_SIZE=1") << false;
        QTest::newRow("SLURM_JOB_ID=7 SLURM_PROCID=0 SLURM_NTASKS=4") << false;
        QTest::newRow("SLURM_PROCID=0 SLURM_NTASKS=1 SLURM_STEP_NUM_TASKS=1") << false;
        QTest::newRow("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=1") << false;
    }
    void ranksThatCannotReachEachOtherRefuse()
    {
        QFETCH(const bool, refused);
        const auto run = work_->run("env", QString(QTest::currentDataTag()).split(' ') +
                                               QStringList{program("leadline"), "contour", "lake.csv", "-o", "o.gpkg"});
        QCOMPARE(run.status, refused ? 2 : 0);
        QCOMPARE(run.err.contains("each would do the whole job"), refused);
        QCOMPARE(work_->files().contains("o.gpkg"), !refused);
    }

    void theSearchForOverlapsAmongManyThinAreasCanBeCancelled()
    {
        // One strip lies over its neighbour, and their edges are more than one batch of the search.
        constexpr int strips = 20'000;
        std::vector<Polygon> polygons;
        polygons.reserve(strips);
        for (int i = 0; i < strips; ++i)
            polygons.push_back({{rectangle({0, 0.01 * i}, {50, 0.01 * (i + 1) + (i == strips - 9 ? 0.005 : 0)})}});
        std::vector<const Polygon*> all(polygons.size());
        std::ranges::transform(polygons, all.begin(), [](const Polygon& polygon) { return &polygon; });
        const PolygonLocator locator(all);
        QCOMPARE(count_overlapping(all, locator, 1e-4), 2U);

        struct CancelsLate : Progress {
            void report(std::string_view /*stage*/, double /*fraction*/) override
            {
                if (++reports == 2)
                    throw Cancelled();
            }
            int reports = 0;
        } progress;
        QVERIFY_THROWS_EXCEPTION(Cancelled, count_overlapping(all, locator, 1e-4, progress));
    }

private:
    std::optional<Workspace> work_;
};

QTEST_GUILESS_MAIN(FailedJobsTest)
#include "failed_jobs_test.moc"
