#include "core/io/format.h"
#include "core/io/source_file.h"
#include "core/platform/files.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"

#include <set>

using namespace leadline;
using namespace leadline::test;

namespace {

QByteArray geojson_of(const char* geometry)
{
    return R"({"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":)" +
           QByteArray(geometry) + "}]}";
}

const QByteArray one_point = geojson_of(R"({"type":"Point","coordinates":[1,2,3]})");
const QByteArray one_polygon = geojson_of(R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]})");

} // namespace

class FormatTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theManualHasEveryEnding()
    {
        const std::string page = read_file(in_checkout("docs/formats.md").toStdString());
        for (const Format& format : formats())
            for (const std::string& ending : format.endings)
                QVERIFY2(page.find('`' + ending + '`') != std::string::npos, ending.c_str());
    }

    void anEndingPicksOneWriter()
    {
        const std::vector<std::vector<Content>> choices{
            {Content::chart, Content::sheet, Content::report, Content::surface}, {Content::tin}, {Content::spline}};
        for (const std::vector<Content>& contents : choices) {
            std::set<std::string> seen;
            for (const Content content : contents)
                for (const Format* format : formats_writing(content))
                    for (const std::string& ending : format->endings)
                        QVERIFY2(ending.starts_with('.') && seen.insert(ending).second, ending.c_str());
        }
    }

    void whatIsCheckedCanBeReadBack()
    {
        for (const Format* format : formats_writing(Content::chart))
            QVERIFY2(format->reads(Content::chart), format->title);
        for (const Format* format : formats_writing(Content::surface))
            QVERIFY2(format->reads(Content::soundings), format->title);
    }

    void theUsualChoiceIsFirst()
    {
        for (const auto& [content, ending] : {std::pair(Content::chart, ".gpkg"),
                                              {Content::sheet, ".pdf"},
                                              {Content::report, ".html"},
                                              {Content::surface, ".tif"},
                                              {Content::tin, ".ply"},
                                              {Content::spline, ".lrs"},
                                              {Content::table, ".csv"},
                                              {Content::project, ".leadline"},
                                              {Content::recipe, ".json"}})
            QCOMPARE(formats_writing(content).at(0)->endings.at(0), ending);
    }

    void outputsGoByTheirEndings()
    {
        QCOMPARE(product_format("a.b/Chart.GPKG")->title, "GeoPackage");
        QCOMPARE(format_writing("tin.gpkg", Content::tin)->title, "GeoPackage");
        for (const char* other : {"chart.json", "chart.kml", "chart.ply", "gpkg", ""})
            QVERIFY2(product_format(other) == nullptr, other);
        QVERIFY(product_format("a.pdf")->in_tiles && product_format("a.000")->in_tiles);
        for (const char* whole : {"a.tif", "a.tiff", "a.bag", "a.html"})
            QVERIFY2(!product_format(whole)->in_tiles, whole);

        QCOMPARE(endings_of({}), "");
        QCOMPARE(endings_of(formats_writing(Content::report)), ".html");
        QCOMPARE(endings_of(formats_writing(Content::surface)), ".tif, .tiff or .bag");
    }

    void anInputSaysWhatItHolds()
    {
        const Workspace work;
        QCOMPARE(content_of(sample("pond-v1.leadline").toStdString()), Content::project);
        QCOMPARE(content_of(sample("pond-v1.json").toStdString()), Content::recipe);
        QCOMPARE(content_of(sample("pond-v1.lrs").toStdString()), Content::spline);
        QCOMPARE(content_of(sample("pond.csv").toStdString()), Content::soundings);
        for (const QString ending : {".geojson", ".JSON"}) {
            QCOMPARE(content_of(work.write("points" + ending, one_point)), Content::soundings);
            QCOMPARE(content_of(work.write("shore" + ending, one_polygon)), Content::outlines);
        }
        for (const char* shore : {"shore.gpkg", "shore.shp", "shore.dxf", "shore.tab"}) {
            work.run("ogr2ogr", {shore, "shore.geojson"});
            QCOMPARE(content_of(work.path(shore)), Content::outlines);
        }
        // The reader of each is the one to say what is wrong.
        QCOMPARE(content_of(work.write("cut.json", "{\"format\": \"Lead")), Content::recipe);
        QCOMPARE(content_of(work.path("absent.json")), Content::recipe);
        QCOMPARE(content_of(work.write("damaged.gpkg", "no database")), Content::soundings);
        QCOMPARE(content_of(work.path("absent.shp")), Content::soundings);
        QCOMPARE(content_of(work.path("")), Content::soundings);
    }

    void soundingsAreKnownByTheirContent()
    {
        const Workspace work;
        const auto title = [&](const char* name, const QByteArray& bytes) {
            return format_of_soundings(work.write(name, bytes)).title;
        };
        const QByteArray rows = "0 0 1\n9 0 2\n0 9 3\n";
        for (const char* name : {"log", "log.tif", "log.raw", "log.tab", "log.h5", "log.pdf"})
            QCOMPARE(title(name, rows), "Text");
        QCOMPARE(title("grid.txt", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n"), "ESRI ASCII grid");
        QCOMPARE(title("cloud.zip", "LASF"), "LAS");
        QCOMPARE(title("mesh.OBJ", rows), "Wavefront OBJ");
    }

    void aRefusalGivesTheRemedy()
    {
        const Workspace work;
        const QByteArray zeros(300, 0);
        for (const auto& [name, bytes, remedy] :
             {std::tuple("a.las", QByteArray("LASF" + zeros).replace(104, 1, "\x83"), "laszip"),
              {"a.sl3", zeros, "export this one as CSV"},
              {"a.raw", zeros, "raw recording"},
              {"a.7z", zeros, "Unpack it"},
              {"a.vtp", zeros, "Convert it"}}) {
            const auto path = work.write(name, bytes);
            QVERIFY_HAS(failure_of([&] { read_source(path, {}, no_progress()); }), remedy);
            QVERIFY_THROWS_EXCEPTION(ReadError, bulk_of(path, {}));
        }
    }
};

QTEST_GUILESS_MAIN(FormatTest)
#include "format_test.moc"
