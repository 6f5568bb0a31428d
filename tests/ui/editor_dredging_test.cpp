#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/plot.h"
#include "ui/panels/row_table.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QMenu>
#include <QPushButton>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorDredgingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() { QCOMPARE(work_.leadline("demo -o .").status, 0); }

    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->window.resize(1366, 720);
        editor_->drop({work_.name("before.xyz")});
        editor_->click("measureStage");
        editor_->click("dredging");
    }

    void cleanup() { editor_.reset(); }

    void aDrawnToeGivesWhatTheCommandLineDoes()
    {
        QVERIFY_HAS(editor_->text("dredgeNote"), "Draw the toe");
        editor_->click("drawToe");
        editor_->answerWithButton("OK");
        draw({{60, 60}, {140, 240}, {140, 60}, {60, 240}});
        QVERIFY_HAS(editor_->lastQuestion, "crosses itself");
        QVERIFY(design().toe.empty());
        draw({{60, 60}, {140, 60}, {140, 240}, {100, 240}, {100, 150}, {60, 150}});
        QCOMPARE(design().toe.at(0).size(), 6U);
        setDesign();
        const double whole = cell(0, 1);
        draw({{85, 80}, {120, 80}, {120, 125}, {85, 125}}, Qt::ShiftModifier);
        QVERIFY(design().toe.size() == 2 && cell(0, 1) < whole - 1000);
        editor_->key(Qt::Key_Y);
        draw({{120, 240}, {120, 60}});
        QCOMPARE(design().centre_line.size(), 2U);

        editor_->keyThenFile(Qt::Key_S, Qt::ControlModifier, work_.name("berth.leadline"));
        const auto run = work_.leadline("volume berth.leadline --json");
        QVERIFY(run["cut_m3"] > 20'000);
        QCOMPARE_NEAR(cell(0, 1), run["cut_m3"], 0.051);
        QCOMPARE_NEAR(cell(1, 1), run["overdredge_m3"], 0.051);

        for (int i = 0; i < 3; ++i)
            editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor_->find<QDoubleSpinBox>("allowance")->value(), 0.0);
        QVERIFY(cell(0, 1) == whole && cell(1, 1) == 0);
    }

    void smoothingChangesOnlyTheChartSurface()
    {
        loadToe();
        const double surveyed = cell(0, 1);
        editor_->click("shapeStage");
        editor_->click("run");
        QCOMPARE(editor_->session().document().state().steps.size(), 1U);
        editor_->click("measureStage");
        editor_->type("level", "9\n");
        const auto plain = [&] {
            return editor_->find<RowTable>("volumes")->model()->index(0, 1).data().toString().remove(',').toDouble();
        };
        QCOMPARE_NEAR(plain(), work_.leadline("volume before.xyz --level 9 --json")["cut_m3"], 0.051);
        const double ofBed = plain();
        editor_->choose("volumeSurface", "the chart surface");
        QVERIFY(plain() > ofBed + 100);
        editor_->click("dredging");
        QCOMPARE(cell(0, 1), surveyed);
        editor_->choose("dredgeSurface", "the chart surface");
        QVERIFY(cell(0, 1) > surveyed + 100);
    }

    void whatRemainsIsMappedListedAndReported()
    {
        loadToe();
        editor_->keyThenFile(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier, work_.name("after.xyz"));
        editor_->type("dredgeSigma", "0.05\n");
        QVERIFY_HAS(editor_->text("dredgeNote"), "remain above the design");
        editor_->key(Qt::Key_P);
        editor_->clickAt("rasterView", at({100, 150}));
        editor_->key(Qt::Key_F);
        const QColor missed = editor_->colourAt("rasterView", at({84, 200}));
        const QColor tooDeep = editor_->colourAt("rasterView", at({108, 140}));
        QVERIFY(missed.red() > missed.blue() + 40 && tooDeep.blue() > tooDeep.red() + 40);

        editor_->choose("dredgeList", "High spots");
        QCOMPARE_NEAR(cell(0, 1), 0.7, 0.06);
        auto* spots = editor_->find<RowTable>("dredgeTable");
        const Point centre = editor_->session().viewpoint().extent().centre;
        QTest::mouseClick(spots->viewport(), Qt::LeftButton, {},
                          spots->visualRect(spots->model()->index(0, 1)).center());
        editor_->settle();
        QVERIFY(distance(editor_->session().viewpoint().extent().centre, at({84, 200})) < 4 &&
                distance(centre, at({84, 200})) > 20);
        QCOMPARE(editor_->find<QComboBox>("dredgeStation")->currentText(), "Section at 0+140");
        QVERIFY(editor_->find<Plot>("dredgeSection")->chart()->series().size() >= 5);
        editor_->key(Qt::Key_F);
        // `./run pictures` keeps it, for the manual.
        if (const QString folder = qEnvironmentVariable("LEADLINE_PICTURES"); !folder.isEmpty())
            QVERIFY(editor_->window.grab().save(folder + "/dredge-design.png", nullptr, 0));

        for (const char* name : {"mine.pdf", "mine.csv"}) {
            editor_->answerWithFile(work_.name(name));
            editor_->click("saveDredgeReport");
        }
        QVERIFY(work_.read("mine.pdf").startsWith("%PDF"));
        work_.leadline("volume before.xyz --against after.xyz --design toe.geojson --level 8.8 --side-slope 4 "
                       "--overdredge 0.3 --sigma 0.05 -o theirs.csv");
        const auto figures = [&](const char* name) { return QString(work_.read(name)).section("chapter,", 0, 0); };
        QVERIFY_HAS(figures("mine.csv"), "0+160 to 0+180");
        QCOMPARE(figures("mine.csv"), figures("theirs.csv"));
        QCOMPARE(editor_->window.size(), QSize(1366, 720));
    }

    void aDesignSurfaceIsLoaded()
    {
        load("Design Surface…", "after.xyz");
        QCOMPARE_NEAR(cell(0, 1), work_.leadline("volume before.xyz --design after.xyz --json")["cut_m3"], 0.051);
        QVERIFY(!editor_->find<QWidget>("designLevel")->isEnabled());
    }

private:
    /// From the berth's south-west corner.
    static Point at(Point p) { return Point{500'000, 5'900'000} + p; }

    const DredgeDesign& design() { return editor_->session().document().state().settings.design; }

    double cell(int row, int column)
    {
        return editor_->find<RowTable>("dredgeTable")
            ->model()
            ->index(row, column)
            .data()
            .toString()
            .remove(',')
            .toDouble();
    }

    void draw(const Line& corners, Qt::KeyboardModifiers modifiers = {})
    {
        for (const Point p : corners)
            editor_->clickAt("chartView", at(p));
        QTest::keyClick(editor_->window.windowHandle(), Qt::Key_Return, modifiers);
        editor_->settle();
    }

    void setDesign()
    {
        editor_->type("designLevel", "8.8\n");
        editor_->type("sideSlope", "4\n");
        editor_->type("allowance", "0.3\n");
    }

    void load(const QString& title, const QString& file)
    {
        editor_->answerWithFile(work_.name(file));
        QMenu* menu = editor_->find<QPushButton>("loadDesign")->menu();
        menu->popup(editor_->window.geometry().center());
        for (QAction* item : menu->actions())
            if (item->text() == title)
                QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(item).center());
        editor_->settle();
    }

    void loadToe()
    {
        load("Toe…", "toe.geojson");
        setDesign();
    }

    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorDredgingTest)
#include "editor_dredging_test.moc"
