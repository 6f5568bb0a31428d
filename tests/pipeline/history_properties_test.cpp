#include "core/pipeline/survey_options.h"
#include "core/store/project_file.h"
#include "core/store/recovery.h"
#include "core/tin/verify.h"
#include "leadline/errors.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// Makes the changes that a user could, at random.
class RandomUser {
public:
    RandomUser(unsigned seed, const Workspace& work) : random_(seed)
    {
        std::normal_distribution noise(0.0, 0.15);
        const auto rough = [&](Point p) {
            return rolling((p - utm) * 0.4) + noise(random_) + (below(60) == 0 ? -1.5 : 0);
        };
        const auto coherence = [&](Point) { return double(below(100)) / 100; };
        // The second shares its positions with the first, and the third lies between them.
        files = {write_square(work, "a.csv", rough, {}, coherence), write_square(work, "b.csv", rough, {50, 0}),
                 write_square(work, "c.csv", rough, {2, 31})};
        outline_ = write_outline(work, "shore.geojson", {-4, 7}, {133, 108});
    }

    std::size_t below(std::size_t limit) { return random_() % limit; }

    void change(Document& document, Progress& progress)
    {
        const std::size_t steps = document.history().entries.size();
        const std::size_t place = below(steps + 1) % std::max<std::size_t>(steps, 1);
        const std::size_t kind = below(steps == 0 ? 9 : 14);
        if (kind < 6)
            document.run(any_step(document), progress);
        else if (kind < 8)
            change_sources(document, progress);
        else if (kind == 8)
            document.set_settings(
                {{{}, 1 + double(below(3))}, below(2) == 0 ? 0 : 1000 + 500 * double(below(3)), "Pond"}, progress);
        else if (kind == 9)
            document.change_step(place, any_step(document), progress);
        else if (kind == 10)
            document.mute_step(place, !document.history().entries[place].step.muted, progress);
        else if (kind == 11)
            document.move_step(place, below(steps), progress);
        else if (kind == 12)
            document.delete_steps(place, 1, progress);
        else
            document.go_to(below(steps + 1), progress);
    }

    std::vector<std::filesystem::path> files;

private:
    Step any_step(const Document& document)
    {
        const Source& source = document.survey().sources[below(document.survey().sources.size())];
        const std::size_t i = below(source.depth.size());
        const Point p = source.position(i);
        const Region lasso{rectangle(p - Point{12, 9}, p + Point{11, 13}), {}};
        const std::vector<Step> steps{
            {"reject", {{"points", Line{p}}}},
            {.name = "reject", .soundings = {{source.id_of(i)}}},
            {"reject", {}, lasso},
            {"reject", {{"needles", std::string("all")}}},
            {"restore", {}, below(2) == 0 ? lasso : Region{}},
            {"designate", {{"points", Line{p}}}},
            {"threshold", {{"coherence", 0.1}}},
            {"deconflict", {{"tolerance", 0.2}}},
            {"offset", {{"metres", std::vector{0.25}}, {"sources", std::vector{double(source.id)}}}},
            {"offset", {{"metres", std::vector{-0.5}}, {"points", Line{p}}}},
            {"smooth", {{"passes", double(1 + below(9))}}},
            {"smooth", {}, lasso},
            {"densify", {{"passes", 1.0}}, lasso},
            {"simplify", {{"max-error", 0.4}}},
            {"generalise", {{"scale", below(2) == 0 ? 0.0 : 2000.0}}},
            {"add-vertex", {{"points", Line{p + Point{1.3, 0.7}}}}},
            {"hole", {}, lasso},
            {"replace", {{"file", files[2].string()}}, lasso}};
        return steps[below(steps.size())];
    }

    void change_sources(Document& document, Progress& progress)
    {
        std::vector<SourceFile> sources = document.sources();
        SourceFile& one = sources[below(sources.size())];
        switch (below(8)) {
        case 0:
            one.muted = !one.muted;
            break;
        case 1:
            one.priority = int(below(4));
            break;
        case 2:
            one.reading.offsets = below(2) == 0 ? "0.3" : "";
            break;
        case 3:
            sources.erase(sources.begin() + (&one - sources.data()));
            break;
        case 4:
            sources.push_back({outline_, below(2) == 0 ? SourceRole::shoreline : SourceRole::boundary});
            break;
        case 5:
            document.read_again(one.id, progress);
            return;
        case 6:
            set_survey_options(document,
                               {.crs = below(2) == 0 ? "EPSG:32631" : "", .boundary = below(2) == 0 ? "hull" : ""},
                               progress);
            return;
        default:
            sources.push_back({files[below(3)], below(3) == 0 ? SourceRole::comparison : SourceRole::survey});
        }
        document.set_sources(sources, progress);
    }

    std::mt19937 random_;
    std::filesystem::path outline_;
};

/// All that can be seen of a document.
struct Seen {
    explicit Seen(const Document& document)
        : mesh(document.mesh()), steps(document.history().steps()), levels(document.levels())
    {
        for (Index s = 0; s < document.survey().sources.size(); ++s) {
            const Source& source = document.survey().sources[s];
            source.for_each([&](std::size_t i) {
                soundings.emplace_back(source.id_of(i), source.depth[i], document.statuses().of({s, Index(i)}));
            });
        }
    }
    friend bool operator==(const Seen&, const Seen&) = default;

    Mesh mesh;
    std::vector<Step> steps;
    std::vector<double> levels;
    std::vector<std::tuple<SoundingId, double, Status>> soundings;
};

} // namespace

class HistoryPropertiesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anyEditsEndAsAFreshRunOfTheRecipe_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (int seed = 0; seed < std::max(30, qEnvironmentVariableIntValue("LEADLINE_SEEDS")); ++seed)
            QTest::addRow("%d", seed) << static_cast<unsigned>(seed);
    }

    void anyEditsEndAsAFreshRunOfTheRecipe()
    {
        QFETCH(const unsigned, seed);
        const Workspace work;
        RandomUser user(seed, work);
        Document document = Document::open({{user.files[0], user.files[1]}, {}});
        for (int turn = 0; turn < 30; ++turn) {
            if (seed % 3 == 0)
                document.limit_undo_memory(user.below(200'000));
            const Seen before(document);
            const Plan plan = document.plan();
            const std::size_t kind = user.below(12);
            CancelAt progress(user.below(5) == 0 ? user.below(12) : no_index);
            bool failed = true;
            try {
                if (kind < 8)
                    user.change(document, progress);
                else if (kind < 10)
                    document.undo(progress);
                else if (kind == 10)
                    document.redo(progress);
                else
                    save_project(work.path("work.leadline"), document, {}, progress);
                failed = false;
            } catch (const Cancelled&) {
            } catch (const UsageError&) {
            }
            const Seen after(document);
            QVERIFY(!failed || (after == before && document.plan() == plan));
            QVERIFY_NO_FAULT(topology_fault(document.mesh()));

            if (!failed && kind == 11) {
                document = load_project(work.path("work.leadline")).document;
                QVERIFY(Seen(document) == before && document.plan() == plan);
            } else if (!failed && kind < 8 && after.steps.size() >= before.steps.size() && after != before &&
                       document.plan().steps != plan.steps && user.below(2) == 0) {
                document.undo();
                QVERIFY(Seen(document) == before);
                document.redo();
                QVERIFY(Seen(document) == after);
            }
            if (turn % 6 == 5) {
                const Document fresh = fresh_run(document, work);
                QVERIFY(Seen(fresh).soundings == after.soundings && fresh.levels() == after.levels);
                QVERIFY(fresh.mesh() == document.mesh());
            }
        }

        // The journal, too, brings it all back.
        StepJournal journal(work.path("work.journal"));
        journal.note(document, {});
        const UnsavedWork unsaved = StepJournal::read(work.path("work.journal"));
        Document recovered = Document::open(unsaved.recipe.inputs);
        catch_up(recovered, unsaved, no_progress());
        QVERIFY(recovered.mesh() == document.mesh() && step_names(recovered) == step_names(document));
    }

    void aReopenedProjectIsUndoneAsIfItHadStayedOpen_data() { anyEditsEndAsAFreshRunOfTheRecipe_data(); }

    void aReopenedProjectIsUndoneAsIfItHadStayedOpen()
    {
        QFETCH(const unsigned, seed);
        const Workspace work;
        RandomUser user(seed, work);
        Document open = Document::open({{user.files[0], user.files[1]}, {}});
        for (int turn = 0; turn < 14; ++turn)
            failure_of([&] { user.below(6) == 0 ? open.undo() : user.change(open, no_progress()); });
        const auto reopen = [&](const Document& document) {
            save_project(work.path("work.leadline"), document, {});
            return load_project(work.path("work.leadline")).document;
        };
        Document reopened = reopen(open);
        while (!open.undo_title().empty()) {
            // The files have not changed, so reading one again did nothing that would have to be undone.
            const bool kept = !open.undo_title().starts_with("Read ");
            QVERIFY(!kept || reopened.undo_title() == open.undo_title());
            open.undo();
            if (kept)
                reopened.undo();
            QVERIFY(Seen(reopened) == Seen(open) && reopened.settings() == open.settings());
            if (user.below(4) == 0)
                reopened = reopen(reopened);
        }
        QVERIFY(reopened.undo_title().empty() && reopened.sources().size() == 2);
    }
};

QTEST_GUILESS_MAIN(HistoryPropertiesTest)
#include "history_properties_test.moc"
