#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/row_table.h"

#include <QAction>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

using Descriptions = std::vector<std::string>;

const Point wreck = utm + Point{50, 50};

/// Answers a dialog by typing into one of its fields, and then Enter.
std::function<void(QWidget&)> typing(const char* field, const QString& text)
{
    return [=](QWidget& dialog) {
        auto* widget = dialog.findChild<QWidget*>(field);
        QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(widget, text);
        QTest::keyClick(widget, Qt::Key_Return);
    };
}

} // namespace

class EditorHistoryTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        work_ = std::make_unique<Workspace>();
        write_square(
            *work_, "bed.csv", [](Point p) { return p == wreck ? 1.5 : even_slope(p); }, {},
            [](Point p) { return distance(p, wreck) < 6 ? 0.2 : 0.9; });
        write_square(*work_, "deeper.csv", [](Point p) { return even_slope(p) + 0.25; }, {2, 2});
        editor_ = std::make_unique<EditorDriver>();
    }

    void cleanup() { editor_.reset(); }

    void stepsAreChangedMutedMovedAndDeleted()
    {
        editor_->drop({work_->name("bed.csv")});
        editor_->click("run");
        editor_->chooseStep("Densify");
        editor_->click("run");
        const Mesh first = document().mesh();

        editor_->clickRow("history", 1);
        QCOMPARE(state().position, 2U);
        editor_->answerWith(typing("smooth.passes", "3"));
        editor_->click("editStep");
        QCOMPARE(state().history(), (Descriptions{"Smooth: 3 passes", "Densify: 2 passes"}));
        editor_->click("stepDown");
        QCOMPARE(state().history(), (Descriptions{"Densify: 2 passes", "Smooth: 3 passes"}));
        editor_->clickRow("history", 1, true);
        QCOMPARE(state().summary.vertices, 21U * 21);
        editor_->clickRow("history", 2);
        editor_->click("deleteStep");
        QVERIFY(state().steps.size() == 1 && state().fit.max_error == 0);

        for (int i = 0; i < 4; ++i)
            editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(document().mesh() == first);
    }

    void aKeptNeedleSurvivesAThresholdAndARejectedOneLeavesNoShoal()
    {
        editor_->drop({work_->name("bed.csv")});
        editor_->click("run");
        const Point beside = wreck + Point{10, 0};
        QVERIFY(document().depthAt(beside).value() < even_slope(beside) - 0.3);
        decideOnTheNeedle("keepNeedles");
        editor_->openPage("coherence");
        editor_->click("rejectBelow");
        QVERIFY(state().fit.rejected == 4 && document().depthAt(wreck) == 1.5);
        QCOMPARE(document().printed(), (std::vector<PrintedSounding>{{wreck, 1.5}}));

        decideOnTheNeedle("rejectNeedles");
        QCOMPARE(state().history().back(), "Smooth: 10 passes");
        QCOMPARE_NEAR(document().depthAt(beside).value(), even_slope(beside), 1e-6);
    }

    void otherOptionsKeepTheHistoryTheDangersRedoAndThePath()
    {
        editor_->drop({work_->name("bed.csv")});
        decideOnTheNeedle("keepNeedles");
        editor_->key(Qt::Key_V);
        editor_->clickAt("chartView", utm + Point{92.5, 92.5});
        editor_->key(Qt::Key_P);
        editor_->chooseStep("Smooth");
        editor_->click("run");
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        editor_->keyThenFile(Qt::Key_S, Qt::ControlModifier, work_->name("bed.leadline"));

        // The boundary leaves the added vertex outside.
        editor_->answerWith(typing("boundary", write_outline(*work_, "limit.geojson", {10, 10}, {80, 80}).c_str()));
        editor_->key(Qt::Key_I, Qt::ControlModifier);
        QVERIFY_HAS(editor_->text("message"), "1 step no longer applies");
        QCOMPARE(state().history(), (Descriptions{"Designate: 1 sounding", "Add vertex", "Smooth: 10 passes"}));
        QVERIFY_HAS(editor_->find<QListWidget>("history")->item(2)->text(), "outside the survey");
        QVERIFY(state().project.filename() == "bed.leadline" && document().printed().size() == 1);
        editor_->key(Qt::Key_Y, Qt::ControlModifier);
        QVERIFY(state().position == 3 && state().fit.max_error > 0);

        for (int i = 0; i < 2; ++i)
            editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!state().steps[1].muted && state().summary.vertices == 21 * 21 + 1);
    }

    void offsetsAreAStepAndPrioritiesStayWithTheirSurvey()
    {
        editor_->drop({work_->name("bed.csv"), work_->name("deeper.csv")});
        editor_->click("run");
        editor_->openPage("surveys");
        editor_->click("applyOffsets");
        QCOMPARE(state().history(), (Descriptions{"Offset: +0, -0.25 m", "Smooth: 10 passes"}));
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(document().surveySummary().depth.max, even_slope(utm + Point{102, 0}) + 0.25);

        auto* surveys = editor_->find<RowTable>("surveyList");
        QTest::mouseClick(surveys->viewport(), Qt::LeftButton, {}, {20, 8});
        editor_->click("surveyDown");
        QVERIFY(surveys->model()->index(0, 0).data() == "deeper.csv" && state().sources[0].priority == 2);
        editor_->answerWithButton("Open as a New Survey");
        editor_->answerWith([](QWidget& box) {
            QTest::mouseClick(dynamic_cast<QMessageBox&>(box).button(QMessageBox::Discard), Qt::LeftButton);
        });
        editor_->drop({work_->name("bed.csv"), work_->name("deeper.csv")});
        QCOMPARE(surveys->model()->index(0, 0).data(), "bed.csv");
    }

    void sourcesAreAddedMutedAndKeptInTheProject()
    {
        write_square(*work_, "feet.csv", [](Point p) { return even_slope(p) / 0.3048; });
        editor_->drop({work_->name("feet.csv")});
        editor_->answerWith(typing("units", "ft"));
        editor_->click("editSource");
        QCOMPARE_NEAR(state().summary.depth.max, 7, 1e-9);
        editor_->keyThenFile(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier, work_->name("deeper.csv"));
        QVERIFY_HAS(editor_->text("message"), "unit: m, assumed");

        editor_->answerWithFile(work_->name("bed.csv"));
        editor_->answerWithButton("OK");
        editor_->click("addSource");
        QCOMPARE(document().depthAt(wreck), 1.5);
        editor_->clickRow("sources", 2, true);
        QCOMPARE_NEAR(document().depthAt(wreck).value(), even_slope(wreck), 1e-9);
        editor_->answerWith(typing("chartTitle", "Mill Pond"));
        editor_->chooseFromMenu("Chart Settings…");
        editor_->keyThenFile(Qt::Key_S, Qt::ControlModifier, work_->name("all.leadline"));

        for (const char* name : {"feet.csv", "deeper.csv", "bed.csv"})
            QVERIFY(QFile::remove(work_->name(name)));
        editor_.reset();
        editor_ = std::make_unique<EditorDriver>();
        editor_->drop({work_->name("all.leadline")});
        QCOMPARE(state().settings.title, "Mill Pond");
        QVERIFY(state().second != nullptr);
        QCOMPARE_NEAR(scanned_depth(state().second->mesh, wreck), even_slope(wreck) + 0.25, 1e-9);
        editor_->clickRow("sources", 2, true);
        QCOMPARE(document().depthAt(wreck), 1.5);
        editor_->click("removeSource");
        QCOMPARE(state().sources.size(), 2U);
    }

private:
    const DocumentMirror& document() { return editor_->session().document(); }
    const Settled& state() { return document().state(); }

    void decideOnTheNeedle(const char* button)
    {
        editor_->openPage("needles");
        QTest::mouseClick(editor_->find<RowTable>("needleList")->viewport(), Qt::LeftButton, {}, {20, 8});
        editor_->click(button);
        editor_->key(Qt::Key_F);
    }

    std::unique_ptr<Workspace> work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorHistoryTest)
#include "editor_history_test.moc"
