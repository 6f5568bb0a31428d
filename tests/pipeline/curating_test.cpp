#include "core/live/live_surface.h"
#include "core/pipeline/findings.h"
#include "core/store/project_file.h"
#include "core/store/recovery.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// The soundings of all sources within a distance of a segment.
std::vector<NamedSounding> selected(const Survey& survey, const Segment& segment, double within)
{
    std::vector<NamedSounding> selection;
    for (const Source& source : survey.sources)
        source.for_each([&](std::size_t i) {
            if (segment.distance_to(source.position(i)) <= within)
                selection.push_back({source.id_of(i), source.position(i)});
        });
    return selection;
}

/// Two surveys with spikes that set the range of depths, and a third of their positions in common, within a shoreline.
Inputs spiky_inputs(const Workspace& work, unsigned seed)
{
    std::mt19937 random(seed);
    Inputs inputs{{}, {.shoreline = write_outline(work, "shore.geojson", {-30, 5}, {95, 140}).string()}};
    const Line points = random_points(12'000, 100, seed, utm);
    for (const std::size_t first : {0U, 4000U}) {
        QByteArray rows;
        for (const Point p : std::span(points).subspan(first, 8000)) {
            const double spike = random() % 900 == 0 ? double(random() % 40) : 0;
            rows +=
                QString("%1 %2 %3\n").arg(p.x, 0, 'f', 3).arg(p.y, 0, 'f', 3).arg(rolling(p - utm) + spike).toUtf8();
        }
        inputs.files.push_back(work.write(QString("from-%1.xyz").arg(first), rows));
    }
    return inputs;
}

std::vector<std::pair<double, Line>> lines_in(LiveSurface& live)
{
    std::vector<std::pair<double, Line>> lines;
    for (const auto& chunk : live.contours())
        for (const auto& [level, points] : chunk->stretches)
            lines.emplace_back(level, points);
    return lines;
}

std::vector<std::string> messages_of(const std::vector<Finding>& findings)
{
    std::vector<std::string> messages(findings.size());
    std::ranges::transform(findings, messages.begin(), [](const Finding& one) { return one.doubt.message; });
    return messages;
}

std::vector<Step> steps_in_journal(const std::filesystem::path& path)
{
    return StepJournal::read(path).recipe.steps;
}

} // namespace

class CuratingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void decisionsEndAsARebuild_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (int seed = 0; seed < std::max(4, qEnvironmentVariableIntValue("LEADLINE_SEEDS")); ++seed)
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
    }

    void decisionsEndAsARebuild()
    {
        QFETCH(const unsigned, seed);
        const Workspace work;
        std::mt19937 random(seed);
        Document document = Document::open(spiky_inputs(work, seed));
        document.set_levels({{}, 2});
        document.start_streaming();
        LiveSurface live(document.mesh());
        StepJournal journal(work.path("work.journal"));
        const Screening screening = screen(document.survey());
        const auto somewhere = [&] { return utm + Point{double(random() % 100), double(random() % 100)}; };
        for (int turn = 0; turn < 24; ++turn) {
            const Point p = somewhere();
            auto selection = random() % 2 == 0 ? selected(document.survey(), {p, p}, 3 + double(random() % 20))
                                               : selected(document.survey(), {p, somewhere()}, 1.5);
            std::erase_if(selection, [&](const NamedSounding& one) { return turn % 3 == 0 && one.id.source == 2; });
            if (const std::size_t kind = random() % 8; kind < 5 && !selection.empty())
                document.run({.name = std::array{"reject", "reject", "reject", "restore", "designate"}[kind],
                              .soundings = selection});
            else if (kind < 7)
                document.undo();
            else
                document.redo();
            live.note(document.take_changes());
            live.set_levels(document.levels());
            const auto lines = lines_in(live);
            journal.note(document, {});
            QVERIFY(steps_in_journal(work.path("work.journal")) == document.plan().steps);
            QCOMPARE(StepJournal::read(work.path("work.journal")).position, document.history().position);
            if (turn % 4 != 3)
                continue;

            // This one has no index, and takes its levels from a look at all soundings.
            Document fresh = Document::open(document.inputs());
            fresh.revise(document.plan(), "Rebuild");
            QVERIFY(fresh.mesh() == document.mesh());
            Range charted{0, 0};
            for (Index v = 0; v < fresh.mesh().vertex_count(); ++v)
                charted.add(fresh.mesh().is_checked(v) ? fresh.mesh().sounding[v].depth : 0);
            QCOMPARE(document.levels(), choose_levels({{}, 2}, charted));
            LiveSurface rebuilt(fresh.mesh());
            rebuilt.set_levels(document.levels());
            QVERIFY(lines == lines_in(rebuilt));
            QCOMPARE(live.fit().rejected, rebuilt.fit().rejected);
            QCOMPARE(live.fit().unsafe_count, 0U);
            QCOMPARE(messages_of(findings_of(document, screening, live.chunks())),
                     messages_of(findings_of(fresh, screening)));
        }
    }

    void aReliefThatIsPatchedIsAsOneMadeAnew()
    {
        Document document = document_of(survey_of(random_points(510'000, 400, 1), rolling));
        document.start_streaming();
        LiveSurface live(document.mesh());
        live.relief();
        const Line places = random_points(8, 400, 2);
        for (std::size_t i = 1; i < places.size(); ++i) {
            const Segment along{places[i], places[i - i % 2]};
            document.run({.name = "reject", .soundings = selected(document.survey(), along, i % 2 == 0 ? 20 : 1)});
            if (i % 3 == 0) {
                live.note(document.take_changes());
                live.relief();
                document.undo();
            }
            live.note(document.take_changes());
        }
        const auto patched = live.relief();
        const auto anew = LiveSurface(document.mesh()).relief();
        for (const Point p : grid_points(600, 600, 0.66, {2, 2}))
            for (const int level : {0, 3})
                QVERIFY(patched->at(p, level) == anew->at(p, level));
    }

    void aSelectionIsShiftedUndoneAndStored()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bed.csv", even_slope)}, {}});
        const Mesh before = document.mesh();
        const Point middle = utm + Point{50, 50};
        const Step shift{.name = "offset",
                         .values = {{"metres", std::vector{-0.75}}},
                         .soundings = selected(document.survey(), {middle, middle}, 6)};
        document.start_streaming();
        document.run({.name = "reject", .soundings = selected(document.survey(), {utm, utm}, 1)});
        QVERIFY(document.run(shift) && document.run(shift));
        QCOMPARE(document.undo_title(), "Offset: -0.75 m, 5 soundings");
        QCOMPARE_NEAR(scanned_depth(document.mesh(), middle), even_slope(middle) - 1.5, 1e-9);
        QCOMPARE_NEAR(scanned_depth(document.mesh(), middle + Point{5, 5}), even_slope(middle + Point{5, 5}), 1e-9);
        QCOMPARE(document.status_of({1, 2}), Status::rejected);

        save_project(work.path("work.leadline"), document, {});
        Document stored = load_project(work.path("work.leadline")).document;
        QVERIFY(stored.mesh() == document.mesh() && fresh_run(document, work).mesh() == document.mesh());
        QCOMPARE(stored.survey().sources[0].depth, document.survey().sources[0].depth);
        for (int i = 0; i < 3; ++i) {
            document.undo();
            stored.undo();
        }
        QVERIFY(document.mesh() == before && stored.mesh() == before);
    }

    void theJournalGrowsByTheChangeAndSurvivesATornLine()
    {
        const Workspace work;
        Document document = Document::open({{write_square(work, "bed.csv", even_slope)}, {}});
        const auto path = work.path("work.journal");
        StepJournal journal(path);
        document.run({.name = "reject", .soundings = selected(document.survey(), {utm, utm}, 60)});
        journal.note(document, {});
        const std::vector<Step> first = document.plan().steps;
        const auto size = std::filesystem::file_size(path);
        document.run({.name = "restore", .soundings = {{{1, 2}}}});
        journal.note(document, {});
        const auto grown = std::filesystem::file_size(path);
        journal.note(document, {});
        QCOMPARE(std::filesystem::file_size(path), grown);
        QVERIFY(steps_in_journal(path) == document.plan().steps);

        for (auto torn = grown; torn-- > size;) {
            std::filesystem::resize_file(path, torn);
            QVERIFY(steps_in_journal(path) == first);
        }
        std::filesystem::remove(path);
        document.undo();
        journal.note(document, {});
        QCOMPARE(StepJournal::read(path).position, 1U);
        QFile file(work.name("work.journal"));
        QVERIFY(file.open(QFile::Append) &&
                file.write("{\"first\":1,\"replaces\":2,\"steps\":[],\"position\":0}\n") > 0);
        file.close();
        QVERIFY_HAS(failure_of([&] { StepJournal::read(path); }), "damaged");
    }
};

QTEST_GUILESS_MAIN(CuratingTest)
#include "curating_test.moc"
