#include "core/io/picture/picture_file.h"
#include "core/io/read_survey.h"
#include "core/io/role_guess.h"
#include "core/store/project_file.h"
#include "leadline/errors.h"
#include "leadline/offline.h"
#include "tests/support/judges.h"
#include "tests/support/picture_files.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

namespace {

using Pixel = BackgroundPicture::Pixel;
using Quarters = std::array<Pixel, 4>;

constexpr Quarters four_colours{{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 255}}};

/// Over the square of write_square().
QString on_the_square()
{
    return QString::asprintf(" -a_ullr %.0f %.0f %.0f %.0f", utm.x, utm.y + 100, utm.x + 100, utm.y);
}

/// What shows so far from the middle of that square, toward each corner.
Quarters quarters_of(const BackgroundPicture& picture, double metres = 3)
{
    const BackgroundPicture::Level& level = picture.levels.front();
    const auto at = [&](double east, double north) {
        return level.at(level.grid.column_and_row(utm + Point{50 + east * metres, 50 + north * metres}));
    };
    return {at(-1, 1), at(1, 1), at(-1, -1), at(1, -1)};
}

QString notes_of(const BackgroundPicture& picture)
{
    QString notes;
    for (const std::string& note : picture.notes)
        notes += QString::fromStdString(note) + "; ";
    return notes;
}

} // namespace

class BackgroundTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        keep_gdal_offline(); // as both programs do; it takes away the drivers that no format names
        inputs_ = {{write_square(work_, "bed.csv", even_slope)}, {.crs = "EPSG:32633"}};
        survey_ = read_survey(inputs_);
    }

    void everyKindOfPictureShowsItsColoursInPlace()
    {
        const QString placed = "-a_srs EPSG:32633" + on_the_square();
        QCOMPARE(quarters_of(read(write_quarters(work_, "rgb.tif", placed))), four_colours);
        QCOMPARE(quarters_of(read(write_quarters(work_, "deep.tif", placed + " -ot UInt16 -scale 0 255 100 4000"))),
                 four_colours);
        QCOMPARE(
            quarters_of(read(write_quarters(work_, "bgr.tif", placed + " -b 3 -b 2 -b 1 -colorinterp blue,green,red"))),
            four_colours);
        QCOMPARE(work_.run("rgb2pct.py", {"rgb.tif", "palette.tif"}).status, 0);
        for (std::size_t i = 0; const Pixel pixel : quarters_of(read(work_.path("palette.tif"))))
            QVERIFY(std::ranges::equal(pixel, four_colours.at(i++), [](int a, int b) { return std::abs(a - b) < 8; }));

        const Quarters grey = quarters_of(read(write_quarters(work_, "grey.tif", placed + " -b 2")));
        QVERIFY(grey[0] == four_colours[3] && grey[1] == (Pixel{255, 255, 255, 255}));
        const Quarters holed = quarters_of(read(write_quarters(work_, "holed.tif", placed + " -a_nodata 0")));
        QVERIFY(holed[0] == four_colours[0] && holed[2] == four_colours[2] && holed[3] == Pixel{});
        const Quarters alpha =
            quarters_of(read(write_quarters(work_, "alpha.png", placed + " -b 1 -b 2 -b 3 -b 1 -colorinterp_4 alpha")));
        QVERIFY(alpha[0] == four_colours[0] && alpha[1] == Pixel{});
        QCOMPARE(quarters_of(read(work_.path("rgb.tif")), 51), Quarters{});
    }

    void aWorldFilePlacesAPictureAndAGuessedCrsIsSaid()
    {
        const QString bare = "--config GDAL_PAM_ENABLED NO -co WORLDFILE=YES";
        const BackgroundPicture jpeg = read(write_quarters(work_, "air.jpg", bare + on_the_square()));
        QVERIFY(quarters_of(jpeg, 25)[1][1] > 240 && quarters_of(jpeg, 25)[1][0] < 15);
        QVERIFY_HAS(notes_of(jpeg), "UTM zone 33N), assumed");

        // Turned by a quarter: its rows run from west to east.
        write_quarters(work_, "turned.png", "");
        work_.write("turned.pgw", QString::asprintf("0\n1\n1\n0\n%.1f\n%.1f\n", utm.x + 0.5, utm.y + 0.5).toLatin1());
        work_.write("turned.prj", work_.run("gdalsrsinfo", {"-o", "wkt_esri", "EPSG:32633"}).out.toLatin1());
        const BackgroundPicture turned = read(work_.path("turned.png"));
        QCOMPARE(quarters_of(turned), (Quarters{four_colours[1], four_colours[3], four_colours[0], four_colours[2]}));
        QVERIFY_HAS(notes_of(turned), "as stated");
    }

    void aPictureInAnotherCrsComesBackToWhereGdalTookItFrom()
    {
        write_quarters(work_, "own.tif", "-a_srs EPSG:32633" + on_the_square());
        for (const char* crs : {"EPSG:4326", "EPSG:3857", "EPSG:32631"}) {
            QCOMPARE(work_.run("gdalwarp", {"-overwrite", "-dstalpha", "-t_srs", crs, "own.tif", "other.tif"}).status,
                     0);
            const BackgroundPicture picture = read(work_.path("other.tif"));
            QCOMPARE(quarters_of(picture), four_colours);
            QCOMPARE(quarters_of(picture, 46), four_colours);
            QCOMPARE(quarters_of(picture, 54), Quarters{});
        }
        write_quarters(work_, "wrong.tif", "-a_srs EPSG:32632" + on_the_square());
        QVERIFY_HAS(notes_of(read(work_.path("wrong.tif"))), "does not reach the survey");
        QCOMPARE(quarters_of(read_picture(work_.path("wrong.tif"), "EPSG:32633", survey_, no_progress())),
                 four_colours);
    }

    void aLargePictureIsReducedAndCanBeCancelled()
    {
        const auto path = write_quarters(work_, "large.tif", "-outsize 9000 300" + on_the_square());
        const BackgroundPicture picture = read(path);
        QCOMPARE(picture.levels.front().grid.columns, 4096U);
        QCOMPARE(quarters_of(picture), four_colours);
        QVERIFY_HAS(notes_of(picture), "reduced from 9000 x 300");
        CancelAt cancel(1);
        QVERIFY_THROWS_EXCEPTION(Cancelled, read_picture(path, "", survey_, cancel));
    }

    void whatCannotBePlacedIsRefused()
    {
        QVERIFY_HAS(failure_of([&] { read(write_quarters(work_, "loose.png", "")); }),
                    "loose.png: The picture does not say where");
        write_quarters(work_, "whole.tif", on_the_square());
        QVERIFY_HAS(failure_of([&] { read(work_.write("cut.tif", work_.read("whole.tif").left(9000))); }), "truncated");
        const auto degrees = write_quarters(work_, "degrees.tif", "-a_srs EPSG:4326 -a_ullr 14 52 16 51");
        QVERIFY_HAS(failure_of([&] {
                        read_picture(degrees, "", read_survey({inputs_.files, {}}), no_progress());
                    }),
                    "the soundings state no CRS");
        QVERIFY_HAS(failure_of([&] { read_survey({{work_.path("loose.png")}, {}}); }), "as a background");
    }

    void projectsAndRecipesKeepBackgrounds()
    {
        Document document = Document::open(inputs_);
        std::vector<SourceFile> sources = document.sources();
        sources.push_back({write_quarters(work_, "kept.tif", on_the_square()), SourceRole::background});
        sources.push_back({write_outline(work_, "pier.geojson", {10, 10}, {20, 30}), SourceRole::background});
        document.set_sources(sources);
        QCOMPARE(quarters_of(*fresh_run(document, work_).background_pictures().at(0)), four_colours);
        QCOMPARE(bounds(document.outlines_of(SourceRole::background).at(0)).max, (utm + Point{20, 30}));

        write_quarters(work_, "kept.tif", "-b 2 -b 1 -b 3 -colorinterp red,green,blue" + on_the_square());
        document.read_again(2);
        QCOMPARE(quarters_of(*document.background_pictures().at(0))[0], four_colours[1]);
        document.undo();
        sources = document.sources();
        sources[1].muted = true;
        document.set_sources(sources);
        QVERIFY(document.background_pictures().empty());

        save_project(work_.path("all.leadline"), document, {}, no_progress());
        QVERIFY(QFile::remove(work_.name("kept.tif")));
        Document reopened = load_project(work_.path("all.leadline"), no_progress()).document;
        sources[1].muted = false;
        reopened.set_sources(sources);
        QCOMPARE(quarters_of(*reopened.background_pictures().at(0)), four_colours);
    }

    void rolesAreGuessedFromWhatFilesHold()
    {
        const std::vector paths{work_.path("bed.csv"),
                                write_quarters(work_, "photo.png", ""),
                                work_.write("photo.pgw", "1\n0\n0\n-1\n0\n0\n"),
                                write_quarters(work_, "depths.tif", "-b 1 -ot Float32"),
                                work_.write("road.geojson", R"({"type":"LineString","coordinates":[[0,0],[5,9]]})"),
                                write_outline(work_, "lake.geojson", {0, 0}, {99, 99}),
                                write_outline(work_, "dock.geojson", {0, 0}, {9, 9})};
        const auto roles = [&](const std::vector<SourceFile>& present) {
            QStringList names;
            for (const RoleGuess& guess : guess_roles(paths, present))
                names << role_names.at(static_cast<std::size_t>(guess.file.role));
            return names.join(' ');
        };
        QCOMPARE(roles({}), "survey background survey background shoreline background");
        QCOMPARE(roles({{"old.shp", SourceRole::boundary}}),
                 "survey background survey background background background");
    }

private:
    BackgroundPicture read(const std::filesystem::path& path) { return read_picture(path, "", survey_, no_progress()); }

    Workspace work_;
    Inputs inputs_;
    Survey survey_;
};

QTEST_GUILESS_MAIN(BackgroundTest)
#include "background_test.moc"
