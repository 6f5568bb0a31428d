#include "core/platform/files.h"
#include "core/products/export.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/store/recovery.h"
#include "core/tin/safety.h"
#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/support/surveys.h"
#include "tests/support/workspace.h"

using namespace leadline;
using namespace leadline::test;

namespace {

/// The sample pond, after the sample recipe.
Document edited(const Workspace& work)
{
    QFile::copy(sample("pond.csv"), work.name("pond.csv"));
    Recipe recipe = read_recipe(sample("pond-v1.json").toStdString());
    recipe.inputs.files = {work.path("pond.csv")};
    Document document = Document::open(recipe.inputs);
    follow_recipe(document, recipe);
    return document;
}

/// A stored surface stays as it was made, but generalising anew draws calmer lines than release 0.1 did.
Document before_generalising(Document document)
{
    const std::vector<std::string> names = step_names(document);
    const auto place = static_cast<std::size_t>(std::ranges::find(names, "generalise") - names.begin());
    document.go_to(std::min(place, document.history().position));
    return document;
}

} // namespace

class StorageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aRecipeReplaysToTheSameSurface()
    {
        const Workspace work;
        const Document document = edited(work);
        write_recipe(work.path("recipe.json"), recipe_of(document));
        QVERIFY_HAS(work.read("recipe.json"), R"("inputs": ["pond.csv"])");

        const Recipe recipe = read_recipe(work.path("recipe.json"));
        Document replayed = Document::open(recipe.inputs);
        follow_recipe(replayed, recipe);
        QVERIFY(replayed.mesh() == document.mesh());
        QCOMPARE(replayed.levels(), document.levels());
    }

    void aFaultyRecipeIsRefused_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* text, const char* message) {
            QTest::newRow(message) << QByteArray(text) << message;
        };
        row(R"({"version": 3})", "newer");
        row(R"({"sources": [{"path": "a.csv", "role": "rival"}]})", "no role");
        row(R"({"sources": [{"path": "a.csv", "read": {"shoreline": "b.shp"}}]})", "no key \"shoreline\"");
        row(R"({"steps": [{"step": "reject", "soundings": [[1]]}]})", "[source, row]");
        row(R"({"steps": [{"step": "restore", "soundings": []}]})", "at least one");
        row(R"({"steps": [{"step": "smooth", "soundings": [[1, 2]]}]})", "takes no");
        row(R"({"step": []})", "no key \"step\"");
        row(R"({"read": {"zz": "depth"}})", "no key \"zz\"");
        row(R"({"steps": [{"step": "smooth", "passes": "many"}]})", "whole number");
        row(R"({"steps": [{"step": "smooth", "region": {"stroke": [[1, 2]]}}]})", "radius");
        row(R"({"inputs": ["a.xyz")", "not a valid recipe");
        row(QByteArray(100'000, '[').constData(), "nested");
    }
    void aFaultyRecipeIsRefused()
    {
        QFETCH(const QByteArray, text);
        QFETCH(const QString, message);
        const Workspace work;
        QVERIFY_HAS(failure_of([&] { read_recipe(work.write("recipe.json", text)); }), message);
    }

    void aProjectReopensWholeWithoutItsSources()
    {
        const Workspace work;
        Document document = edited(work);
        document.go_to(2);
        const ViewState view{{{1, 2}, {3, 4}}, {5, 6}, 0.25, 7};
        save_project(work.path("pond.leadline"), document, view);
        QFile::remove(work.name("pond.csv"));

        Project project = load_project(work.path("pond.leadline"));
        QVERIFY(project.view == view && !project.document.modified());
        QVERIFY(project.document.mesh() == document.mesh());
        QCOMPARE(project.document.levels(), document.levels());
        for (const std::size_t position : {0U, 4U}) {
            document.go_to(position);
            project.document.go_to(position);
            QVERIFY(project.document.mesh() == document.mesh());
        }
        QVERIFY(export_chart(project.document, work.path("chart.gpkg")).written);
    }

    void aDamagedOrNewerProjectIsRefused()
    {
        const Workspace work;
        save_project(work.path("good.leadline"), edited(work), {});
        const auto failure = [&](const QByteArray& bytes) {
            return failure_of([&] { load_project(work.write("bad.leadline", bytes)); });
        };
        QByteArray bytes = work.read("good.leadline");
        QVERIFY_HAS(failure(bytes.left(bytes.size() / 2)), "truncated");
        bytes[bytes.size() / 2] ^= 1;
        QVERIFY_HAS(failure(bytes), "damaged");
        QVERIFY_HAS(failure("1 2 3\n"), "not a Leadline project");

        const QByteArray unpacked = QByteArray::fromStdString(read_file(work.path("good.leadline")));
        QVERIFY_HAS(failure(QByteArray(unpacked).replace(R"("version":2)", R"("version":3)")), "newer");
        QVERIFY_HAS(failure(QByteArray(unpacked).replace(R"("changed-at":)", R"("changed-at":9)")), "damaged");
        QVERIFY_HAS(failure(unpacked.chopped(40) + QByteArray(40, '\x7F')), "damaged");
    }

    void theSamplesOfVersion1StillOpen()
    {
        const Recipe recipe = read_recipe(sample("pond-v1.json").toStdString());
        QCOMPARE(recipe.steps.size(), 4U);
        QCOMPARE(recipe.steps[2].region.radius, 9.0);
        Document replayed = Document::open(recipe.inputs);
        follow_recipe(replayed, recipe);
        QCOMPARE(replayed.history().position, 4U);

        Project project = load_project(sample("pond-v1.leadline").toStdString());
        QCOMPARE(project.document.history().entries.size(), 4U);
        QCOMPARE(project.document.survey().crs.label(), "EPSG:32631");
        QCOMPARE(project.view.exaggeration, 7.0);
        QVERIFY(measure_fit(project.document.mesh()).rmse() > 0.05);
        project.document.go_to(0);
        QCOMPARE(measure_fit(project.document.mesh()).max_error, 0.0);
        QCOMPARE(measure_fit(project.document.mesh()).soundings, 160U);
    }

    /// The projects hold the surfaces that release 0.1 made.
    void stepsOfVersion1ReplayToTheSameSurface_data()
    {
        QTest::addColumn<QString>("name");
        for (const char* name : {"pond-v1.leadline", "pond-decided-v1.leadline"})
            QTest::newRow(name) << name;
    }
    void stepsOfVersion1ReplayToTheSameSurface()
    {
        QFETCH(const QString, name);
        const Workspace work;
        const Document stored = before_generalising(load_project(sample(name).toStdString()).document);
        QVERIFY(fresh_run(stored, work).mesh() == stored.mesh());
    }

    void decisionsAndKeptNeedlesOfVersion1AreMigrated()
    {
        const Workspace work;
        Document document = load_project(sample("pond-decided-v1.leadline").toStdString()).document;
        QCOMPARE(step_names(document), (std::vector<std::string>{"designate", "reject", "restore", "smooth",
                                                                 "generalise", "print", "densify"}));
        QVERIFY(document.history().position == 6 && document.settings().scale == 5000 && !document.modified());
        QCOMPARE(document.sources().at(0).reading.offsets, "0.25");
        const auto statuses = [](const Document& of) {
            std::vector<Status> first(6);
            for (Index i = 0; i < first.size(); ++i)
                first[i] = of.statuses().of({0, i});
            return first;
        };
        using enum Status;
        const std::vector expected{designated, accepted, accepted, rejected, accepted, rejected};
        QCOMPARE(statuses(document), expected);
        document.redo();
        QVERIFY(before_generalising(fresh_run(document, work)).mesh() == before_generalising(document).mesh());
        QVERIFY(export_chart(document, work.path("stored.gpkg")).written);
        // Format 1 kept no rows, and reading the file again brings them.
        document.read_again(1);
        QCOMPARE(statuses(document), expected);
        QCOMPARE(document.status_of({1, 2}), designated);

        // A danger that a later step had rejected comes back.
        const Point lost = document.survey().sources[0].positions[3];
        std::string unpacked = read_file(sample("pond-decided-v1.leadline").toStdString());
        unpacked.insert(unpacked.find(R"("kept-needles":[)") + 16, fmt::format("[{},{}],", lost.x, lost.y));
        const Document mended = load_project(work.write("lost.leadline", QByteArray::fromStdString(unpacked))).document;
        QCOMPARE(mended.statuses().of({0, 3}), designated);
        QVERIFY(scanned_depth(mended.mesh(), lost) <= mended.survey().sources[0].depth[3]);
    }

    void theSamplesOfVersion2StillOpen()
    {
        const Recipe recipe = read_recipe(sample("pond-v2.json").toStdString());
        Document replayed = Document::open(recipe.inputs);
        follow_recipe(replayed, recipe);
        QCOMPARE(step_names(replayed),
                 (std::vector<std::string>{"offset", "reject", "designate", "simplify", "smooth", "generalise"}));
        QVERIFY(replayed.status_of({1, 5}) == Status::rejected && replayed.status_of({1, 2}) == Status::designated);
        QVERIFY(replayed.settings() == (ChartSettings{{{}, 2}, 5000, "The Pond", "gauge zero", ""}));
        QCOMPARE_NEAR(replayed.survey().sources[0].depth[0], 8.83 - 0.25, 1e-12);

        Document stored = load_project(sample("pond-v2.leadline").toStdString()).document;
        QVERIFY(stored.settings() == replayed.settings() && stored.history().steps() == replayed.history().steps());
        QVERIFY(before_generalising(stored).mesh() == before_generalising(replayed).mesh() &&
                stored.status_of({1, 5}) == Status::rejected);
        QCOMPARE_NEAR(stored.survey_of(SourceRole::comparison)->sources[0].depth[0], 8.83 * 0.3048, 1e-12);
        QCOMPARE(stored.redo_title(), "Densify: 2 passes");

        for (const char* journal : {"pond-v2.journal", "pond-v3.journal"}) {
            const UnsavedWork work = StepJournal::read(sample(journal).toStdString());
            Document recovered = Document::open(work.recipe.inputs);
            catch_up(recovered, work, no_progress());
            QVERIFY(recovered.mesh() == replayed.mesh() && step_names(recovered) == step_names(stored));
        }
    }

    void aProjectOfMoreThanAQuarterOfTheMemoryReopens()
    {
#if defined(__SANITIZE_ADDRESS__) || defined(__clang__)
        QSKIP("A sanitizer's own memory would exceed the limit");
#endif
        const Workspace work;
        {
            Document document = document_of(raster_of(1000, 1000, rolling));
            document.run({"simplify"});
            save_project(work.path("large.leadline"), document, {});
        }
        const std::size_t unpacked = read_file(work.path("large.leadline")).size();
        const auto run = work.run("prlimit", {QString("--data=%1").arg(39 * unpacked / 10), program("leadline"),
                                              "volume", "large.leadline", "--level", "5", "--threads", "1"});
        QVERIFY2(run.status == 0, qPrintable(run.err));
    }
};

QTEST_GUILESS_MAIN(StorageTest)
#include "storage_test.moc"
