#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Document rolling_document()
{
    return document_of(survey_of(grid_points(30, 30), rolling));
}

Mesh mesh_after(const std::vector<Step>& steps)
{
    Document document = rolling_document();
    for (const Step& step : steps)
        document.run(step);
    return document.mesh();
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aStepRunFurtherBackLeavesTheLaterOnesWaiting_data()
    {
        QTest::addColumn<bool>("by_undo");
        QTest::newRow("going back") << false;
        QTest::newRow("undoing") << true;
    }
    void aStepRunFurtherBackLeavesTheLaterOnesWaiting()
    {
        QFETCH(const bool, by_undo);
        Document document = rolling_document();
        document.run({"smooth"});
        document.run({"densify"});
        if (by_undo)
            document.undo();
        else
            document.go_to(1);
        document.run({"simplify"});
        QCOMPARE(step_names(document), (std::vector<std::string>{"smooth", "simplify", "densify"}));
        QVERIFY(document.mesh() == mesh_after({{"smooth"}, {"simplify"}}));
        document.redo();
        QVERIFY(document.mesh() == mesh_after({{"smooth"}, {"simplify"}, {"densify"}}));
    }

    void anyStepCanBeChangedMutedMovedOrDeleted()
    {
        const Step little{"smooth", {{"passes", 2.0}}};
        Document document = rolling_document();
        for (const char* name : {"smooth", "simplify", "densify"})
            document.run({name});
        const Mesh first = document.mesh();
        document.change_step(0, little);
        QVERIFY(document.mesh() == mesh_after({little, {"simplify"}, {"densify"}}));
        document.mute_step(1, true);
        QVERIFY(document.mesh() == mesh_after({little, {"densify"}}));
        document.move_step(2, 0);
        QVERIFY(document.mesh() == mesh_after({{"densify"}, little}));
        document.delete_steps(1, 1);
        QVERIFY(document.mesh() == mesh_after({{"densify"}}));
        QCOMPARE(document.undo_title(), "Delete Smooth: 2 passes");
        for (int i = 0; i < 4; ++i)
            document.undo();
        QVERIFY(document.mesh() == first);

        document.run({"reject", {{"points", Line{{5, 5}}}}});
        QVERIFY_HAS(failure_of([&] { document.move_step(0, 2); }), "its own kind");
        QVERIFY_HAS(failure_of([&] { document.move_step(1, 0); }), "its own kind");
    }

    void aStepThatNoLongerAppliesIsMutedAndMarked()
    {
        Document document = rolling_document();
        document.run({"hole", {}, {rectangle({2, 2}, {6, 6}), {}}});
        document.run({"add-vertex", {{"points", Line{{20.5, 20.4}}}}});
        document.run({"smooth"});
        const Step wider{"hole", {}, {rectangle({2, 2}, {25, 25}), {}}};
        document.change_step(0, wider);
        const Step added = document.history().entries[1].step;
        QVERIFY(added.muted && document.mesh() == mesh_after({wider, {"smooth"}}));
        QVERIFY_HAS(added.problem.c_str(), "outside the survey");
        QVERIFY_HAS(failure_of([&] { document.mute_step(1, false); }), "outside the survey");
        document.undo();
        QVERIFY(!document.history().entries[1].step.muted);
    }

    void stepsFollowTheChartsScaleAndLevels()
    {
        Document document = rolling_document();
        document.set_settings({{{5, 8}}, 500});
        document.run({"generalise"});
        document.set_settings({{{4, 7}}, 1000});
        QCOMPARE(document.scaled_for()->paper.scale, 1000.0);
        QVERIFY(document.mesh() ==
                mesh_after({{"generalise", {{"scale", 1000.0}, {"levels", std::vector{4.0, 7.0}}}}}));
        document.undo();
        QVERIFY(document.levels() == (std::vector{5.0, 8.0}) && document.scaled_for()->paper.scale == 500);
    }

    void theBedIsTheHistoryWithoutWhatLifts()
    {
        const Step edit{"set-depth", {{"points", Line{{9, 9}}}, {"depths", std::vector{1.0}}}};
        Document document = rolling_document();
        for (const Step& step : {Step{"smooth"}, edit, Step{"densify"}})
            document.run(step);
        QVERIFY(document.bed() == mesh_after({edit}) && document.bed() != document.mesh());
    }

    void modifiedFollowsFromTheHistory()
    {
        Document document = rolling_document();
        document.run({"smooth"});
        QVERIFY(document.modified());
        document.mark_saved();
        document.go_to(0);
        QVERIFY(document.modified());
        document.go_to(1);
        QVERIFY(!document.modified());
        document.set_levels({{5}});
        QVERIFY(document.modified());
    }

    void aStepThatChangesNothingIsNotRecorded()
    {
        Document document = rolling_document();
        QVERIFY(!document.run({"repair"}));
        QVERIFY(document.history().entries.empty());
    }

    void tryingOutLeavesNoTrace()
    {
        Document document = rolling_document();
        const Mesh before = document.mesh();
        bool differed = false;
        document.start_streaming();
        document.try_out({"densify"}, no_progress(), [&](const Delta&) { differed = document.mesh() != before; });
        QVERIFY(differed && document.mesh() == before && document.take_changes().empty());
    }

    void badSettingsAreNamed()
    {
        Document document = rolling_document();
        QVERIFY_HAS(failure_of([&] { document.run({"polish"}); }), "There is no step \"polish\"");
        QVERIFY_HAS(failure_of([&] { document.run({"smooth", {{"pases", 3.0}}}); }), "There are: passes");
        QVERIFY_HAS(failure_of([&] { document.run({"smooth", {{"passes", 2.5}}}); }), "whole number");
        QVERIFY_HAS(failure_of([&] { document.run({"simplify", {{"max-error", -1.0}}}); }), "max-error");
    }
};

QTEST_GUILESS_MAIN(DocumentTest)
#include "document_test.moc"
