#include "core/io/read_survey.h"
#include "core/pipeline/survey_options.h"
#include "core/store/project_file.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

class SourcesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void soundingsKeepTheirRowsAndColumns()
    {
        const Workspace work;
        const Source source =
            read_survey({{work.write("log.csv", "Survey of the pond\n"
                                                "Date,Time (UTC),Line no,Beam,Beam angle,easting,northing,depth\n"
                                                "2025-01-17,16:03:35.5,A1,7,30,500000,5700000,3\n"
                                                "\n"
                                                "# a comment\n"
                                                "2025-01-17,16:03:36,A1,8,31,500010,5700000,\n"
                                                "2025-01-17,16:03:37,A1,9,32,0,0,4\n"
                                                "2000-03-01,01:00:00+01:00,B2,,33,500000,5700010,5\n"
                                                ",,A1,1,34,500010,5700010,6\n")},
                         {}})
                .sources[0];
        QCOMPARE(source.depth, (std::vector{3.0, 5.0, 6.0}));
        for (std::size_t i = 0; const Index row : {3U, 8U, 9U}) {
            QCOMPARE(source.id_of(i), (SoundingId{1, row}));
            QCOMPARE(source.sounding_at(row), i++);
        }
        QVERIFY(!source.sounding_at(0) && !source.sounding_at(2) && !source.sounding_at(7) && !source.sounding_at(10));
        // As `date -u -d ... +%s` gives them.
        QVERIFY(source.time[0] == 1'737'129'815.5 && source.time[1] == 951'868'800 && std::isnan(source.time[2]));
        QVERIFY(source.line_names.at(source.line[1]) == "B2" && source.line[0] == source.line[2]);
        QVERIFY(source.beam[0] == 7 && std::isnan(source.beam[1]));
        QVERIFY(source.coherence.empty() && source.uncertainty.empty());
    }

    void rowsCountOnThroughALargeFile()
    {
        const Workspace work;
        QByteArray text = "x y depth line\n";
        for (int row = 2; row < 90'000; ++row)
            text += row % 1000 == 0 ? "\n"
                                    : QString("%1 %2 5 L%3\n")
                                          .arg(utm.x + row, 0, 'f')
                                          .arg(5'700'000 + row % 7)
                                          .arg(row / 20'000)
                                          .toUtf8();
        const Source source = read_survey({{work.write("long.xyz", text)}, {}}).sources[0];
        for (std::size_t i = 0; i < source.depth.size(); ++i) {
            const Index row = source.id_of(i).row;
            QVERIFY(source.positions[i].x == utm.x + row &&
                    source.line_names[source.line[i]] == "L" + std::to_string(row / 20'000));
        }
        QVERIFY(source.rows.jumps.size() < 100);
    }

    void decisionsFollowTheirSoundingsIntoAnotherReading()
    {
        const Workspace work;
        const Point p = utm + Point{20, 35};
        Document document = Document::open({{write_square(work, "bed.csv", even_slope)}, {}});
        document.run({"reject", {{"points", Line{p}}}});
        const SoundingId id = document.history().entries[0].step.soundings.at(0).id;

        // With x and y swapped, it lies somewhere else altogether.
        set_survey_options(document, {.columns = "2,1,3", .units = "ft"});
        QCOMPARE(document.amendments().rejected, (Line{{p.y, p.x}}));
        QCOMPARE(document.status_of(id), Status::rejected);
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());
        document.undo();

        // With a row put in before it, it is found by its position.
        work.write("bed.csv", work.read("bed.csv").replace("depth\n", "depth\n500001,5700001,4\n"));
        document.read_again(1);
        QCOMPARE(document.amendments().rejected, Line{p});
        QCOMPARE(document.status_of({1, id.row + 1}), Status::rejected);

        // Once it is gone, no other takes its place.
        write_square(work, "bed.csv", even_slope, {1, 1});
        document.read_again(1);
        QVERIFY(document.amendments().rejected.empty());
        QVERIFY_HAS(document.history().entries[0].step.problem.c_str(), "no sounding at");
    }

    void aNewSourceDoesNotInheritARemovedOnesDecisions()
    {
        const Workspace work;
        const auto second = write_square(work, "second.csv", even_slope, {2, 2});
        Document document = Document::open({{write_square(work, "first.csv", even_slope), second}, {}});
        document.run({.name = "reject", .soundings = {{{2, 30}}}});
        document.set_sources({document.sources()[0]});
        QCOMPARE(document.undo_title(), "Remove second.csv");
        document.set_sources({document.sources()[0], {second}});
        QCOMPARE(document.sources()[1].id, 3U);
        QVERIFY(document.amendments().rejected.empty() && !document.history().entries[0].step.muted);
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());
    }

    void otherOptionsKeepDecisionsWaitingStepsAndOwnReadings()
    {
        const Workspace work;
        Document document =
            Document::open({{},
                            {},
                            {{write_square(work, "metres.csv", even_slope)},
                             {write_square(work, "feet.csv", [](Point p) { return even_slope(p) / 0.3048; }, {2, 2}),
                              SourceRole::survey,
                              {.units = "ft"}}}});
        document.run({"designate", {{"points", Line{utm}}}});
        document.run({"smooth"});
        document.run({"densify"});
        document.undo();
        set_survey_options(document,
                           {.shoreline = write_outline(work, "shore.geojson", {-9, -9}, {109, 109}).string()});
        QCOMPARE(document.survey().boundary.kind, Boundary::Kind::shoreline);
        QCOMPARE_NEAR(summarise(document.survey()).depth.max, 7.06, 1e-9);
        QCOMPARE(document.status_of({1, 2}), Status::designated);
        QCOMPARE(document.redo_title(), "Densify: 2 passes");
        document.redo();
        QCOMPARE(document.history().position, 3U);
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());
    }

    void aCancelledOrRefusedReadingLeavesAllAsItWas()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bed.csv", even_slope)}, {}});
        document.run({"smooth"});
        document.run({"densify"});
        document.undo();
        const Plan plan = document.plan();
        const Mesh mesh = document.mesh();
        QVERIFY_HAS(failure_of([&] { set_survey_options(document, {.units = "furlong"}); }), "furlong");
        QVERIFY_HAS(failure_of([&] { document.set_sources({}); }), "No input");
        std::size_t report = 0;
        for (CancelAt cancel(0); !failure_of([&] { set_survey_options(document, {.units = "ft"}, cancel); }).isEmpty();
             cancel = CancelAt(++report))
            QVERIFY(document.plan() == plan && document.mesh() == mesh && document.redo_title() == "Densify: 2 passes");
        QVERIFY(report > 3 && document.mesh() != mesh);
    }

    void aProjectKeepsEverySourceAndIsEditedWithoutTheirFiles()
    {
        const Workspace work;
        const auto in_feet = [](Point p) { return even_slope(p) / 0.3048; };
        Document document =
            Document::open({{write_square(work, "feet.csv", in_feet), write_square(work, "more.csv", in_feet, {2, 2})},
                            {.units = "ft"}});
        std::vector<SourceFile> sources = document.sources();
        sources[1].muted = true;
        sources.push_back(
            {write_square(work, "after.csv", [](Point p) { return even_slope(p) + 1; }), SourceRole::comparison});
        sources.push_back({write_outline(work, "limit.geojson", {10, 10}, {90, 90}), SourceRole::boundary});
        sources.push_back(
            {.path = write_outline(work, "quay.geojson", {0, 0}, {5, 5}), .role = SourceRole::land, .datum = "LAT"});
        document.set_sources(sources);
        document.run({"smooth"});
        save_project(work.path("all.leadline"), document, {});
        for (const SourceFile& source : sources)
            QVERIFY(std::filesystem::remove(source.path));

        Document reopened = load_project(work.path("all.leadline")).document;
        QVERIFY(reopened.sources() == document.sources() && reopened.mesh() == document.mesh());
        const Range compared = summarise(reopened.survey_of(SourceRole::comparison).value()).depth;
        QVERIFY(compared.min == 5 && compared.max == 8); // not in the first one's unit
        QCOMPARE(reopened.outlines_of(SourceRole::land), std::vector<Line>{rectangle(utm, utm + Point{5, 5})});

        sources = reopened.sources();
        sources[1].muted = false;
        sources[3].muted = true;
        reopened.set_sources(sources);
        QCOMPARE(summarise(reopened.survey()).soundings, 2U * 21 * 21);
        QVERIFY(summarise(reopened.mesh()).area > 100 * 100 && reopened.history().entries[0].step.problem.empty());
        reopened.undo();
        QVERIFY(reopened.mesh() == document.mesh() && !reopened.modified());
    }

    void theWorkingCrsOutlivesTheSourceThatGaveIt()
    {
        const Workspace work;
        // The second lies in the next zone's coordinates, near enough for either to serve.
        QByteArray degrees = "longitude,latitude,depth\n";
        for (const Point p : grid_points(9, 9, 0.0002, {6.001, 51.4}))
            degrees += QString("%1,%2,5\n").arg(p.x, 0, 'f', 6).arg(p.y, 0, 'f', 6).toUtf8();
        Document document =
            Document::open({{},
                            {},
                            {{write_square(work, "zone31.csv", even_slope), SourceRole::survey, {.crs = "EPSG:32631"}},
                             {work.write("degrees.csv", degrees)}}});
        const Point p = document.survey().sources[1].positions[40];
        document.run({"set-depth", {{"points", Line{p}}, {"depths", std::vector{3.0}}}});
        document.set_sources({document.sources()[1]});
        QCOMPARE(document.survey().crs.label(), "EPSG:32631");
        QCOMPARE(scanned_depth(document.mesh(), p), 3.0);
        QVERIFY(fresh_run(document, work).mesh() == document.mesh());
    }

    void deconflictingFollowsThePriorities()
    {
        const Workspace work;
        Document document =
            Document::open({{write_square(work, "first.csv", even_slope),
                             write_square(work, "second.csv", [](Point p) { return even_slope(p) + 2; }, {2, 2})},
                            {}});
        document.run({"deconflict", {{"tolerance", 0.3}}});
        constexpr Index middle = 222;
        QVERIFY(document.status_of({1, middle}) == Status::accepted &&
                document.status_of({2, middle}) == Status::conflicting);
        std::vector<SourceFile> sources = document.sources();
        sources[1].priority = 1;
        document.set_sources(sources);
        QVERIFY(document.status_of({1, middle}) == Status::conflicting &&
                document.status_of({2, middle}) == Status::accepted);
    }
};

QTEST_GUILESS_MAIN(SourcesTest)
#include "sources_test.moc"
