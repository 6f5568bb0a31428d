#include "core/io/demo_file.h"
#include "core/io/grid/raster_writer.h"
#include "core/io/read_survey.h"
#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

void write_raster(const std::filesystem::path& path, const Source& source, const Crs& crs)
{
    std::vector<float> elevation(source.depth.size());
    std::ranges::transform(source.depth, elevation.begin(), [](double depth) { return static_cast<float>(-depth); });
    std::vector<RasterBand> bands{{"elevation", elevation}};
    if (!source.coherence.empty())
        bands.push_back({"coherence", source.coherence});
    write_geotiff(path, source.grid.value(), crs, bands);
}

} // namespace

class RasterFileTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void samplesSitAtPixelCentres()
    {
        const Workspace work;
        work.write("a.asc", "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 5700000\ncellsize 10\nNODATA_value 9999\n-1 "
                            "-2 9999\n-4 -5 -3.4e38\n");
        QCOMPARE(work.run("gdal_translate", {"-a_srs", "EPSG:32631", "a.asc", "a.tif"}).status, 0);
        const Survey survey = read_survey({{work.path("a.tif")}, {}});
        const Source& source = survey.sources[0];
        QCOMPARE(survey.crs.label(), "EPSG:32631");
        QCOMPARE(summarise(survey).soundings, 4U);
        QVERIFY(source.position(1) == utm + Point(15, 15));
        QCOMPARE(source.depth[1], 2.0);
        QVERIFY_HAS(source.warnings.at(0).c_str(), "nodata");
    }

    void rotatedAndSouthUpCellsKeepTheirPlaces()
    {
        const Workspace work;
        Source source = raster_of(4, 3, rolling).sources[0];
        source.grid = Grid{4, 3, {utm.x, 3, -0.8, utm.y, 4, 0.6}};
        write_raster(work.path("a.tif"), source, Crs::parse("32631"));
        const Source read = read_survey({{work.path("a.tif")}, {}}).sources[0];
        QCOMPARE_NEAR(distance(read.position(6), utm + Point{2.5 * 3 - 1.5 * 0.8, 2.5 * 4 + 1.5 * 0.6}), 0, 1e-9);
        QCOMPARE_NEAR(read.depth[6], rolling({2, 1}), 1e-6);
    }

    void aGeographicRasterIsProjectedWithoutHoles()
    {
        const Workspace work;
        Source source = raster_of(20, 20, rolling).sources[0];
        source.grid = Grid{20, 20, {3, 0.001, 0, 60, 0, -0.001}};
        write_raster(work.path("a.tif"), source, Crs::wgs84());
        const Document document = Document::open({{work.path("a.tif")}, {}});
        QCOMPARE(document.survey().crs.label(), "EPSG:32631");
        // At 60 degrees north a thousandth of a degree is 55.80 m by 111.41 m, and UTM scales each by 0.9996.
        QCOMPARE_NEAR(summarise(document.mesh()).area / (19 * 19), 55.80 * 111.41 * 0.9992, 5);
    }

    void aCoherenceBandIsFoundByName()
    {
        const Workspace work;
        write_demo_survey(work.path("demo.tif"));
        const Source source = read_survey({{work.path("demo.tif")}, {}}).sources[0];
        QCOMPARE(source.coherence.size(), source.depth.size());
        QVERIFY(std::ranges::min(source.coherence) < 0.4F && std::ranges::max(source.coherence) > 0.9F);
    }

    void aCoherenceRasterMustFit()
    {
        const Workspace work;
        const auto write = [&](const char* name, int columns, double east, double value) {
            Source source = raster_of(columns, 5, [&](Point) { return -value; }).sources[0];
            source.grid = Grid{Index(columns), 5, {utm.x + east, 1, 0, utm.y, 0, -1}};
            write_raster(work.path(name), source, {});
            return work.path(name);
        };
        Inputs inputs{{write("depth.tif", 5, 0, -9)}, {}};
        const auto failure = [&](const std::filesystem::path& coherence) {
            inputs.options.coherence = coherence;
            return failure_of([&] { read_survey(inputs); });
        };
        QCOMPARE(failure(write("c.tif", 5, 0, 0.5)), "");
        QVERIFY_HAS(failure(write("c.tif", 6, 0, 0.5)), "size 6 x 5");
        QVERIFY_HAS(failure(write("c.tif", 5, 2, 0.5)), "extent");
        QVERIFY_HAS(failure(write("c.tif", 5, 0, 50)), "outside 0 to 1");
        QVERIFY_HAS(failure("3"), "1 band");
    }

    void aTruncatedRasterIsRefused()
    {
        const Workspace work;
        write_demo_survey(work.path("demo.tif"));
        const QByteArray whole = work.read("demo.tif");
        for (const qsizetype size : {qsizetype{20}, whole.size() / 2})
            QVERIFY_HAS(failure_of([&] { read_survey({{work.write("cut.tif", whole.left(size))}, {}}); }), "truncated");
    }
};

QTEST_GUILESS_MAIN(RasterFileTest)
#include "raster_file_test.moc"
