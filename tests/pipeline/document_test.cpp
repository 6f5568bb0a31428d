#include "tests/support/judges.h"
#include "tests/support/surveys.h"

using namespace leadline;
using namespace leadline::test;

namespace {

Document rolling_document()
{
    return document_of(survey_of(grid_points(30, 30), rolling));
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aNewStepReplacesWhatCouldBeRedone()
    {
        Document document = rolling_document();
        document.run({"smooth"});
        document.run({"densify"});
        document.go_to(1);
        document.run({"simplify"});
        QCOMPARE(document.history().entries.size(), 2U);
        QCOMPARE(document.history().entries[1].step.description(), "Simplify: refine, safe");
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
