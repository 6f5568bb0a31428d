#include "core/survey/demo_survey.h"
#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/row_table.h"

#include <QScreen>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorScaleTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->click("demo");
    }
    void cleanup() { editor_.reset(); }

    void oneKeyMakesAChartWithSoundings()
    {
        const Session& session = editor_->session();
        editor_->openPage("legibility");
        const auto* breaches = editor_->find<RowTable>("breaches")->model();
        const int before = breaches->rowCount();
        editor_->key(Qt::Key_G, Qt::ControlModifier);
        QCOMPARE(session.document().state().history(), std::vector<std::string>{"Generalise: 1:5,000"});
        QVERIFY(breaches->rowCount() < before / 2 && session.document().printed().size() > 50);
        QTest::keyClick(editor_->find<RowTable>("breaches"), Qt::Key_Down);
        QVERIFY(session.layers().annotations().at("breach").spots.at(0) == session.viewpoint().extent().centre);

        editor_->key(Qt::Key_0, Qt::ControlModifier);
        QCOMPARE_NEAR(session.viewpoint().extent().metres_per_pixel * editor_->window.screen()->physicalDotsPerInch(),
                      5000 * 0.0254, 1e-6);
        const Point printed = session.document().printed()[20].position;
        editor_->zoomTo("chartView", printed, 1);
        const auto isPrinted = [&] {
            return std::ranges::count(session.document().printed(), printed, &PrintedSounding::position) > 0;
        };
        editor_->key(Qt::Key_N);
        editor_->clickAt("chartView", printed);
        QVERIFY(!isPrinted());
        QTest::mouseClick(&editor_->view("chartView"), Qt::RightButton, {}, editor_->pixelOf("chartView", printed));
        editor_->settle();
        QVERIFY(isPrinted());

        editor_->openPage("cost");
        QVERIFY(editor_->find<RowTable>("bands")->model()->index(2, 3).data().toString().remove(',').toInt() > 100);
        editor_->click("showLift");
        QVERIFY(session.layers().themes().contains("lift"));
        const Workspace work;
        editor_->keyThenFile(Qt::Key_E, Qt::ControlModifier, work.name("cell.000"));
        QVERIFY_HAS(editor_->text("message"), "Exported cell.000. SAFE");
    }

    void aSuggestionIsPreviewedAndAccepted()
    {
        const Session& session = editor_->session();
        const Point saddle = between(demo_shoals()[0], demo_shoals()[1], 0.5);
        editor_->chooseStep("Generalise");
        editor_->type("generalise.scale", "40000");
        editor_->openPage("legibility");
        auto* list = editor_->find<RowTable>("suggestions");
        QTest::keyClick(list, Qt::Key_Down);
        for (int rows = list->model()->rowCount();
             rows > 1 && distance(session.viewpoint().extent().centre, saddle) > 10; --rows) {
            QTest::keyClick(list, Qt::Key_D);
            QCOMPARE(list->model()->rowCount(), rows - 1);
        }
        editor_->settle();
        QVERIFY(session.drafts().preview().value().contours_after < session.drafts().preview()->contours_before &&
                session.document().depthAt(saddle) > 5);
        editor_->click("accept");
        QVERIFY(session.document().depthAt(saddle) < 5);
    }

    void contoursAreDraggedAndRingsClicked()
    {
        const Session& session = editor_->session();
        const Point top = demo_shoals()[0];
        Point edge = top;
        while (session.document().depthAt(edge) < 5)
            edge.y -= 0.2;
        editor_->zoomTo("chartView", edge, 0.5);
        editor_->key(Qt::Key_C);
        const auto drag = [&](Point from, Point to) {
            editor_->dragPixels("chartView", {editor_->pixelOf("chartView", from), editor_->pixelOf("chartView", to)});
            editor_->settle();
        };
        drag(edge, edge - Point{0, 12});
        QVERIFY(session.document().depthAt(edge - Point{0, 10}) <= 5);
        drag(edge - Point{0, 12}, top);
        QVERIFY_HAS(session.layers().annotations().at("blocker").caption, "stops at 4.");
        QVERIFY(session.document().depthAt(edge - Point{0, 10}) > 5);
        QVERIFY_HAS(editor_->text("badge"), "SAFE: 0");
        editor_->clickAt("chartView", edge + Point{0, 5});
        QCOMPARE(session.document().state().history().back(), "Enlarge shoal: 5 m contour");
    }

private:
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorScaleTest)
#include "editor_scale_test.moc"
