#include "core/survey/demo_survey.h"
#include "tests/support/judges.h"
#include "tests/support/workspace.h"
#include "tests/ui/editor_driver.h"
#include "ui/dialogs/import_preview.h"
#include "ui/panels/row_table.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QTextBrowser>

#include <numeric>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

/// `./run pictures` keeps them, for the manual.
void picture(const QString& name, QWidget& window)
{
    if (const QString folder = qEnvironmentVariable("LEADLINE_PICTURES"); !folder.isEmpty()) {
        QTest::qWait(100); // plots lay themselves out when the loop is idle
        QVERIFY(window.grab().save(folder + "/" + name + ".png", nullptr, 0));
    }
}

/// From the mean depths of the two evenly scattered surveys.
double dredgedVolume()
{
    const auto mean = [](const Source& source) {
        return std::reduce(source.depth.begin(), source.depth.end()) / double(source.depth.size());
    };
    return (mean(demo_berth(true)) - mean(demo_berth(false))) * 200 * 300;
}

} // namespace

class EditorGuidesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { QCOMPARE(work_.leadline("demo -o .").status, 0); }

    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->window.resize(1366, 720); // what a small laptop leaves
        editor_->settle();
    }

    void cleanup()
    {
        QCOMPARE(editor_->window.size(), QSize(1366, 720));
        editor_.reset();
    }

    void aLakeMapFromSounderLogs()
    {
        editor_->answerWith([](QWidget& dialog) {
            QTRY_VERIFY_WITH_TIMEOUT(!dialog.findChild<ImportPreview*>()->busy(), 30'000);
            picture("lake-open", dialog);
            QTest::mouseClick(dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Open), Qt::LeftButton);
        });
        editor_->drop({work_.name("day_1.csv"), work_.name("day_2.csv"), work_.name("shore.geojson")});
        editor_->type("interval", "1\n");
        editor_->click("chartStage");
        editor_->type("generalise.scale", "2500");
        editor_->click("run");
        QVERIFY(editor_->session().document().printed().size() > 20);
        picture("lake", editor_->window);
        editor_->answerWithFile(work_.name("lake.pdf"));
        editor_->chooseFromMenu("Export Sheet…");
        QVERIFY_HAS(editor_->text("message"), "Exported lake.pdf. SAFE");
        editor_->click("makeChart");
        editor_->type("sheetTitle", "Mill Lake\n");
        QVERIFY_HAS(editor_->text("sheetStatus"), "at 1:2,500. SAFE");
        picture("sheet", *editor_->find<QWidget>("sheetComposer"));
    }

    void theLakesLinesAreLookedThrough()
    {
        editor_->answerWithButton("Open");
        editor_->drop({work_.name("day_1.csv"), work_.name("day_2.csv"), work_.name("shore.geojson")});
        editor_->choose("soundingColouring", "Source");
        editor_->click("cleanStage");
        for (int line = 0; line < 12; ++line)
            editor_->key(Qt::Key_PageDown);
        QVERIFY_HAS(editor_->text("lineCaption"), "day_1.csv, line 13");
        editor_->dragPixels("lineView", {{300, 5}, {340, 190}});
        editor_->key(Qt::Key_D);
        picture("clean", editor_->window);
        QCOMPARE(editor_->session().document().printed().size(), 1U);
    }

    void theHarbourIsBroughtToItsDatum()
    {
        editor_->answerWithButton("Open");
        editor_->drop({work_.name("harbour.csv"), work_.name("gauge.csv")});
        editor_->type("interval", "1\n");
        editor_->openPage("water");
        editor_->type("water-draft", "0.35\n");
        QVERIFY_HAS(editor_->text("waterLevelNote"), "is taken off the depths");
        picture("water-level", editor_->window);
        editor_->openPage("crossings");
        QVERIFY_HAS(editor_->text("crossingsNote"), "differ by 0.15");
        picture("crossings", editor_->window);
        editor_->click("levelLines");
        editor_->openPage("coverage");
        editor_->click("estimateBed");
        QCOMPARE(editor_->session().document().state().steps.size(), 2U);
        picture("coverage", editor_->window);
    }

    void theLakesHistoryIsEdited()
    {
        editor_->answerWithButton("Open");
        editor_->drop({work_.name("day_1.csv"), work_.name("day_2.csv"), work_.name("shore.geojson")});
        editor_->type("interval", "1\n");
        editor_->click("shapeStage");
        for (const char* step : {"Simplify", "Smooth", "Generalise", "Densify"}) {
            editor_->chooseStep(step);
            editor_->click("run");
        }
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        editor_->clickRow("history", 1, true);
        const Settled& state = editor_->session().document().state();
        QVERIFY(state.steps.size() == 4 && state.position == 3 && state.steps[0].muted);
        picture("history", editor_->window);
    }

    void aHarbourChartWithTwoShoalsMerged()
    {
        const auto [first, second] = demo_shoals();
        const Point middle = between(first, second, 0.5);
        editor_->click("demo");
        editor_->click("shapeStage");
        editor_->click("run");
        picture("editor", editor_->window);
        editor_->zoomTo("chartView", middle, 0.8);
        editor_->key(Qt::Key_S);
        editor_->clickAt("chartView", first);
        editor_->clickAt("chartView", second);
        QVERIFY(editor_->session().document().depthAt(middle).value() > 5);
        picture("harbour-steer", editor_->window);
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_Return);
        editor_->settle();
        QVERIFY(editor_->session().document().depthAt(middle).value() < 5);
        editor_->click("chartStage");
        editor_->type("generalise.scale", "5000");
        editor_->click("run");
        editor_->key(Qt::Key_3, Qt::ControlModifier);
        editor_->key(Qt::Key_0, Qt::ControlModifier);
        picture("harbour", editor_->window);
        editor_->keyThenFile(Qt::Key_E, Qt::ControlModifier, work_.name("harbour.gpkg"));
        QVERIFY_HAS(editor_->text("message"), "Exported harbour.gpkg. SAFE");
    }

    void needlesInASonarRaster()
    {
        editor_->drop({work_.name("sonar.tif")});
        editor_->choose("colouring", "Coherence");
        editor_->click("cleanStage");
        editor_->click("needles");
        editor_->click("rejectDeep");
        const std::size_t deep = editor_->session().document().state().fit.rejected;
        auto* list = editor_->find<RowTable>("needleList");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, {20, 8});
        while (list->currentIndex().siblingAtColumn(3).data() == "rejected")
            QTest::keyClick(list, Qt::Key_Down);
        editor_->settle();
        picture("needles", editor_->window);
        QTest::keyClick(list, Qt::Key_R);
        editor_->settle();
        QVERIFY(deep > 5 && editor_->session().document().state().fit.rejected == deep + 1);
        editor_->chooseStep("Simplify");
        editor_->click("run");
        editor_->keyThenFile(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier, work_.name("seabed.ply"));
        QVERIFY(work_.read("seabed.ply").startsWith("ply"));
    }

    void aDredgeVolume()
    {
        editor_->chooseFromMenu("Dark Theme");
        QVERIFY(editor_->window.grab().toImage().pixelColor(700, 5).lightness() < 80);
        editor_->drop({work_.name("before.xyz")});
        editor_->keyThenFile(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier, work_.name("after.xyz"));
        editor_->click("measureStage");
        editor_->click("difference");
        picture("dredge-difference", editor_->window);
        editor_->click("volume");
        editor_->choose("against", "the second survey");
        editor_->type("sigma", "0.05\n");
        picture("dredge", editor_->window);
        const double net =
            editor_->find<RowTable>("volumes")->model()->index(0, 3).data().toString().remove(',').toDouble();
        QCOMPARE_NEAR(net, dredgedVolume(), 0.02 * dredgedVolume());
        editor_->chooseFromMenu("System Theme");
    }

    void theManualOpensAndItsLinksLead()
    {
        editor_->key(Qt::Key_F1);
        auto* manual = editor_->find<QTextBrowser>("manual");
        QTest::keyClick(manual, Qt::Key_Tab);
        QTest::keyClick(manual, Qt::Key_Return);
        QVERIFY(manual->toPlainText().startsWith("A lake map"));
    }

private:
    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorGuidesTest)
#include "editor_guides_test.moc"
