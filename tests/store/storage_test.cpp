#include "core/platform/files.h"
#include "core/store/project_file.h"
#include "core/store/recipe.h"
#include "core/tin/safety.h"
#include "tests/support/judges.h"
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
        row(R"({"version": 2})", "newer");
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
        QVERIFY_HAS(failure(QByteArray(unpacked).replace(R"("version":1)", R"("version":2)")), "newer");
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
};

QTEST_GUILESS_MAIN(StorageTest)
#include "storage_test.moc"
