#include "core/io/format.h"
#include "core/io/read_survey.h"
#include "core/io/source_file.h"
#include "core/io/vector/polygon_file.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <QDir>

using namespace leadline;
using namespace leadline::test;

/// The files of tests/support/write_oddities.py, which all hold one plane.
class OdditiesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        const auto run = work_.run(in_checkout("tests/support/write_oddities.py"), {});
        QVERIFY2(run.status == 0, qPrintable(run.err));
    }

    void everySoundingLiesOnThePlane_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<int>("soundings");
        QTest::addColumn<QString>("doubts");
        const auto rows = [](const QString& files, int soundings = 30, const char* doubts = "") {
            for (const QString& file : files.split(' '))
                QTest::newRow(qPrintable(file)) << file << soundings << doubts;
        };
        rows("unsigned.nc bytes.nc unpacked_range.nc centimetres.nc north_first.nc wrong_range.nc axis_only.nc "
             "bare_axes.nc parameters.nc ancillary.nc model.nc mesh.nc netcdf4.grd rivals.nc#depth steps.nc#1 "
             "steps.nc#z:1");
        rows("packed.nc valid_range.nc never_written.nc track.nc", 29);
        rows("two_missing.nc masked.tif", 28);
        rows("contradiction.nc", 30, "sign");
        rows("rivals.nc steps.nc", 30, "layer");

        rows("sheared.tif sheared.nc world.tif control.tif depth_feet.tif named.tif unnamed.tif#2 cells.flt cells.csv "
             "arcinfo/hdr.adf "
             "arcinfo/w001001.adf");
        rows("scaled.tif rounded_nodata.tif scaled.asc nan_first.asc null.asc grass.asc", 29);
        rows("plain.asc commas.asc centres.asc utf16.asc zunits.asc plain.asc.gz");

        rows("more_records.las more_keys.las no_keys.las uncounted.las unit_key.las depth_key.las spelled_out.las");
        rows("undercounted.las", 20, "rows");
        rows("unit_keys_differ.las", 30, "unit");
        rows("water_class.las", 30, "classes");

        rows("height_axis.h5 fixed_text.h5");
        rows("two_datums.h5", 60, "datum");

        rows("table.zip shapefile.zip raster.zip arcinfo.zip points.kmz two.zip#day2 two.zip#b/day2.csv two.zip#2 "
             "two.zip#steps.nc:z:1");
    }

    void everySoundingLiesOnThePlane()
    {
        QFETCH(const QString, file);
        QFETCH(const int, soundings);
        QFETCH(const QString, doubts);
        QCOMPARE(failure_of([&] { read(file); }), "");
        const Survey survey = read(file);
        const Source& source = survey.sources[0];
        QCOMPARE(int(summarise(survey).soundings), soundings);
        source.for_each([&](std::size_t i) {
            const Point from_first = source.position(i) - Point{500'005, 5'700'005};
            QCOMPARE_NEAR(source.depth[i], 5 + 0.02 * from_first.x + 0.1 * from_first.y, 1e-4);
        });
        QCOMPARE(kinds_of(source), doubts);
    }

    void aCrsIsFoundWhereverItIsKept()
    {
        for (const char* file :
             {"packed.nc", "parameters.nc", "netcdf4.grd", "control.tif", "scaled.asc", "zunits.asc",
              "more_records.las", "more_keys.las", "spelled_out.las", "shapefile.zip", "raster.zip"}) {
            std::array corner{Point{500'000, 5'700'000}};
            const Crs crs = read(file).crs;
            reproject(corner, crs, Crs::parse("32631"));
            QVERIFY2(crs.known() && distance(corner[0], {500'000, 5'700'000}) < 0.01, file);
        }
    }

    void whatMayBeMisreadRaisesADoubt()
    {
        for (const auto& [file, kind] : {std::pair("unnamed.tif", "layer"),
                                         {"grey.tif", "unit"},
                                         {"turned.asc", "position"},

                                         {"nowhere.nc", "position"},
                                         {"depths_in_2.0.h5", "sign"}})
            QVERIFY2(kinds_of(read(file).sources[0]).contains(kind), file);
    }

    void aRefusalNamesItsCause()
    {
        for (const auto& [file, cause] : {std::pair("cut_packed.nc", "truncated"),
                                          {"cut_steps.nc", "truncated"},
                                          {"steps.nc#4", "3 steps"},
                                          {"rivals.nc#bed", "depth, depth_smoothed"},
                                          {"unnamed.tif#3", "2 bands"},
                                          {"picture.tif", "colour picture"},
                                          {"cut.flt", "truncated"},
                                          {"short.asc", "29 values for 6 x 5"},
                                          {"two.zip", "3 surveys: a/day1.csv, b/day2.csv, data/steps.nc"},
                                          {"paperwork.zip", "no survey"},
                                          {"nested.zip", "only data/two.zip"},
                                          {"cut.zip", "truncated"},
                                          {"locked.zip", "password"},
                                          {"checksum.zip", "damaged"},
                                          {"longer.zip", "damaged"},
                                          {"vast.zip", "unpacks to more than"}})
            QVERIFY_HAS(failure_of([&, name = file] { read(name); }), cause);
    }

    void portionsHoldEachSoundingOnce()
    {
        for (const char* file : {"packed.nc", "north_first.nc", "steps.nc", "model.nc", "track.nc", "centres.asc"}) {
            Source whole = read_source(work_.path(file), {}, no_progress()).source;
            whole.compact();
            Source joined;
            for (std::size_t i = 0; i < 3; ++i) {
                Source part = read_source(work_.path(file), {}, no_progress(), {i, 3}).source;
                part.compact();
                joined.append(part);
            }
            QVERIFY2(joined.depth == whole.depth && joined.positions == whole.positions, file);
        }
    }

    void aGridMayCrossTheDateLine()
    {
        // At 17 degrees south a hundredth of a degree of longitude is 1,065 m.
        QCOMPARE_NEAR(summarise(read("date_line.nc")).extent.width(), 5 * 1065, 100);
    }

    void coarseCellsInDegreesAreProjected() { QCOMPARE(read("degrees.asc").crs.label(), "EPSG:32631"); }

    void aTrackKeepsItsTimes()
    {
        // Its first point has no position, and 2020 began 18,262 days after 1970.
        QCOMPARE(read("track.nc").sources[0].time.at(0), 18'262 * 86'400.0 + 1);
    }

    void aMeshKeepsItsFaces() { QCOMPARE(read("mesh.nc").sources[0].triangles.size(), 2U * 5 * 4); }

    void uncertaintyIsFoundAndBroughtToMetres()
    {
        QCOMPARE_NEAR(read("ancillary.nc").sources[0].uncertainty.at(7), 0.3, 1e-6);
        Inputs inputs{{work_.path("packed.nc")}, {}};
        inputs.options.uncertainty = work_.path("plain.tif");
        const Source source = read_survey(inputs).sources[0];
        QCOMPARE_NEAR(source.uncertainty.at(7), source.depth[7], 1e-5);
    }

    void aGridNamesItsParts()
    {
        using Names = std::vector<std::string>;
        QCOMPARE(read("arcinfo/hdr.adf").sources[0].companions,
                 (Names{"dblbnd.adf", "sta.adf", "w001001.adf", "w001001x.adf"}));
        QCOMPARE(read("zunits.asc").sources[0].companions, Names{"zunits.prj"});
        QCOMPARE(std::ranges::count(read("cells.flt").sources[0].companions, "cells.prj"), 1);
    }

    void anArchiveGivesItsOutline()
    {
        QCOMPARE(content_of(work_.path("shore.zip")), Content::outlines);
        QCOMPARE(content_of(work_.path("shapefile.zip")), Content::soundings);
        for (const char* file : {"shore.zip", "shapefile.zip"})
            QCOMPARE(std::abs(signed_area(read_polygons(work_.path(file)).polygons.at(0).rings.at(0))), 80.0 * 70);
        QCOMPARE(read_lines_in(work_.path("shore.zip"), {}).size(), 1U);
    }

    void unpackingLeavesNothingBehind()
    {
        const Workspace outer;
        QVERIFY(QDir().mkpath(outer.name("a/b")));
        for (const auto& [file, status] : {std::pair("climbing.zip", 0), {"checksum.zip", 2}, {"two.zip", 2}}) {
            const auto run = work_.run("env", {"TMPDIR=" + outer.name("a/b"), program("leadline"), "info", file});
            QVERIFY2(run.status == status, qPrintable(run.err));
            QCOMPARE(std::distance(std::filesystem::recursive_directory_iterator(outer.path("")), {}), 2);
        }
    }

private:
    /// A layer may follow the name after a #.
    Survey read(const QString& file) const
    {
        Inputs inputs{{work_.path(file.section('#', 0, 0))}, {}};
        inputs.options.layer = file.section('#', 1).toStdString();
        return read_survey(inputs);
    }

    static QString kinds_of(const Source& source)
    {
        QStringList kinds;
        for (const Doubt& doubt : source.doubts)
            kinds << std::string(doubt.name()).c_str();
        return kinds.join(',');
    }

    Workspace work_;
};

QTEST_GUILESS_MAIN(OdditiesTest)
#include "oddities_test.moc"
