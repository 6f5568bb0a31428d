#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTableView>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorDoubtsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { work_.take_cases("blunders"); }
    void init() { editor_ = std::make_unique<EditorDriver>(); }
    void cleanup() { editor_.reset(); }

    void aCleanSurveyShowsNone()
    {
        editor_->drop({work_.name("lake.csv")});
        QVERIFY(!isDoubted());
        editor_->openPage("doubts");
        QVERIFY_HAS(editor_->text("doubtDetail"), "Nothing is in doubt");
    }

    void aGuessIsAskedAboutAtOnce()
    {
        editor_->drop({work_.name("drying85.csv")});
        QVERIFY(editor_->find<QWidget>("doubtList")->isVisible());
        QVERIFY_HAS(editor_->text("doubtDetail"), "dries 7.52 m");
        editor_->answerWith([](QWidget& dialog) {
            QLineEdit* sign = dialog.findChild<QComboBox*>("z")->lineEdit();
            QTest::keyClicks(sign, "depth");
            QTest::keyClick(sign, Qt::Key_Return);
        });
        editor_->click("settleDoubt");
        QCOMPARE_NEAR(editor_->session().document().surveySummary().depth.max, 0.93, 1e-9);
        QVERIFY(!isDoubted());
    }

    void lostBottomIsRejectedWithOneClick()
    {
        editor_->drop({work_.name("lost_99.csv")});
        QVERIFY_HAS(editor_->text("showDoubts"), "1 doubt");
        editor_->click("showDoubts");
        QCOMPARE(editor_->session().layers().annotations().at("doubted").spots.size(), 16U);
        editor_->click("settleDoubt");
        QVERIFY_HAS(editor_->text("badge"), "16 rejected");
        QCOMPARE(editor_->session().document().levels(), (std::vector<double>{2, 3, 5, 8}));
        QVERIFY(!isDoubted());
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(isDoubted());
    }

    void anOffsetIsTakenOutOrAccepted()
    {
        editor_->drop({work_.name("lake.csv"), work_.name("day2.csv")});
        editor_->click("showDoubts");
        editor_->keyThenFile(Qt::Key_E, Qt::ControlModifier, work_.name("chart.gpkg"));
        QVERIFY_HAS(editor_->text("message"), "1 doubt remains (offset)");
        editor_->click("acceptDoubt");
        QVERIFY(!isDoubted());
        editor_->click("acceptDoubt");
        QVERIFY(isDoubted());
        editor_->click("settleDoubt");
        QVERIFY_HAS(editor_->session().document().state().history().at(0).c_str(), "-0.79");
        QVERIFY(!isDoubted());
    }

    void doubtsAreSteppedThroughAndTheViewsFollow()
    {
        work_.write("two.csv", work_.read("lost_99.csv") + "1,2,x3\n");
        editor_->drop({work_.name("two.csv")});
        Viewpoint& viewpoint = editor_->session().viewpoint();
        const std::vector<Finding>& findings = editor_->session().document().state().findings;
        QCOMPARE(editor_->text("doubtHeading"), "1 of 2: Is something missing?");
        editor_->click("nextDoubt");
        QCOMPARE(editor_->text("doubtHeading"), "2 of 2: Lost bottom?");
        const Point suspect = findings.at(1).suspects.front().position;
        QCOMPARE(viewpoint.extent().centre, suspect);

        viewpoint.setExtent({suspect + Point{20, 20}, 1});
        auto* list = editor_->find<QTableView>("doubtList");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualRect(list->model()->index(1, 0)).center());
        QCOMPARE(viewpoint.extent().centre, suspect);
        editor_->click("previousDoubt");
        QCOMPARE(viewpoint.extent().centre, editor_->session().document().surveySummary().extent.centre());

        work_.write("two.csv", work_.read("lost_99.csv"));
        editor_->click("settleDoubt");
        QCOMPARE(editor_->text("doubtHeading"), "1 of 1: Lost bottom?");
    }

private:
    bool isDoubted() { return editor_->find<QWidget>("showDoubts")->isVisible(); }

    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorDoubtsTest)
#include "editor_doubts_test.moc"
