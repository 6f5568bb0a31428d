#include "tests/support/judges.h"
#include "tests/support/surveys.h"
#include "tests/ui/editor_driver.h"
#include "ui/panels/row_table.h"
#include "ui/soundings/side_view.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QListWidget>
#include <QTextBrowser>
#include <fmt/format.h>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

// Eleven lines of 101 soundings, 2 m apart along and 10 m across, over a slope with a rock and a false echo.
const Point rock = utm + Point{140, 70};
const Point echo = utm + Point{60, 30};

double bedAt(Point p)
{
    return 6.03 + 0.02 * (p.x - utm.x) - 5 * std::exp(-dot(p - rock, p - rock) / 200);
}

QByteArray logOfLines(int first, int end)
{
    QByteArray text = "x,y,depth,uncertainty,coherence,time,line\n";
    for (int line = first; line < end; ++line) {
        for (int i = 0; i <= 100; ++i) {
            const Point p = utm + Point{2.0 * i, 10.0 * line};
            text += QByteArray::fromStdString(fmt::format(
                "{:.2f},{:.2f},{:.3f},{:.3f},{:.3f},2025-03-01T{:02}:{:02}:{:02}Z,L{}\n", p.x, p.y,
                p == echo ? 12 : bedAt(p), 0.1 + 0.001 * i, 0.95 - 0.01 * line, 8 + line, i / 60, i % 60, line));
        }
    }
    return text;
}

} // namespace

class EditorSoundingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        work_.write("south.csv", logOfLines(0, 5));
        work_.write("north.csv", logOfLines(5, 11));
    }
    void init()
    {
        editor_ = std::make_unique<EditorDriver>();
        editor_->drop({work_.name("south.csv"), work_.name("north.csv")});
    }
    void cleanup() { editor_.reset(); }

    void allViewsDrawTheSoundingsInEveryColouring()
    {
        const auto* box = editor_->find<QComboBox>("soundingColouring");
        QCOMPARE(box->count(), 7);
        QList<QImage> seen;
        const auto allViewsAreNew = [&] {
            return std::ranges::all_of(std::array{"rasterView", "tinView", "chartView"}, [&](const char* view) {
                const QImage picture = editor_->view(view).drawing().image;
                return !std::exchange(seen, seen + QList{picture}).contains(picture);
            });
        };
        for (int i = 0; i < box->count(); ++i) {
            editor_->choose("soundingColouring", box->itemText(i));
            QVERIFY2(allViewsAreNew(), qPrintable(box->itemText(i)));
        }
        QCOMPARE(editor_->colourAt("chartView", utm + Point{20, 50}), QColor(0x2e9e5b));
        editor_->click("dots");
        QVERIFY(allViewsAreNew());
    }

    void tracksAndFiguresShowWhenClose()
    {
        editor_->zoomTo("chartView", utm + Point{20, 50}, 0.04);
        for (const auto& [layer, where] : {std::pair("tracks", Point{21, 50}), {"figures", Point{20.6, 50.25}}}) {
            const QRect near(editor_->pixelOf("chartView", utm + where) - QPoint(3, 3), QSize(7, 7));
            const QImage with = editor_->view("chartView").drawing().image.copy(near);
            editor_->click(layer);
            QVERIFY2(editor_->view("chartView").drawing().image.copy(near) != with, layer);
        }
    }

    void aClickTellsAllAboutASounding()
    {
        editor_->clickAt("chartView", echo, {1, 2});
        for (const char* fact :
             {"south.csv", "Row \n335", "L3", "2025-03-01 11:00:30", "Raw depth \n12.00 m", "accepted"})
            QVERIFY_HAS(facts(), fact);

        editor_->answerWith([](QWidget& dialog) {
            auto* metres = dialog.findChild<QDoubleSpinBox*>();
            metres->selectAll();
            QTest::keyClicks(metres, "-4.75");
            QTest::keyClick(metres, Qt::Key_Return);
        });
        editor_->key(Qt::Key_H);
        QVERIFY_HAS(facts(), "Corrected depth \n7.25 m");
        QVERIFY_HAS(facts(), "Raw depth \n12.00 m");
        QCOMPARE(depthAt(echo), 7.25);
    }

    void boxAndLassoSelectAddAndTakeAway()
    {
        editor_->key(Qt::Key_E);
        dragInPlan({{19, 15}, {41, 35}});
        QCOMPARE(selected().size(), 22U);
        dragInPlan({{19, 45}, {25, 55}}, Qt::ShiftModifier);
        QCOMPARE(selected().size(), 25U);
        editor_->key(Qt::Key_L);
        dragInPlan({{15, 25}, {45, 25}, {45, 36}, {15, 36}}, Qt::ControlModifier);
        QCOMPARE(selected().size(), 14U);
        QVERIFY_HAS(facts(), "south.csv, north.csv");
        editor_->key(Qt::Key_Escape);
        QVERIFY(selected().empty());
    }

    void oneKeyRejectsAcceptsOrDesignates()
    {
        editor_->key(Qt::Key_L);
        dragInPlan({{125, 55}, {155, 55}, {155, 85}, {125, 85}});
        editor_->key(Qt::Key_D);
        QCOMPARE(editor_->session().document().printed().at(0).position, rock);
        QCOMPARE(editor_->colourAt("chartView", rock), QColor(0xd61f9c));
        QVERIFY(editor_->session().selection().region().everywhere());

        editor_->key(Qt::Key_R);
        QVERIFY_HAS(editor_->text("message"), "Reject: 44 soundings. Spared as designated: 1 sounding");
        QCOMPARE_NEAR(depthAt(rock), bedAt(rock), 1e-3);
        const QColor cross = editor_->colourAt("chartView", rock + Point{0, 10});
        QVERIFY(cross.red() > 200 && cross.green() < 100);
        editor_->key(Qt::Key_A);
        QCOMPARE(editor_->session().document().state().fit.rejected, 0U);

        editor_->key(Qt::Key_P);
        editor_->clickAt("chartView", echo);
        QTest::keyClick(&editor_->view("chartView"), Qt::Key_Delete);
        editor_->settle();
        QCOMPARE_NEAR(depthAt(echo), bedAt(echo), 0.01);
    }

    void theSliceStepsAlongTheSurveyByKey()
    {
        editor_->key(Qt::Key_T);
        dragInPlan({{10.9, 10}, {100, 10}, {190.9, 10}});
        editor_->type("sliceWidth", "4\n");
        QCOMPARE(editor_->text("sliceCaption"), "90 soundings");
        editor_->key(Qt::Key_PageDown);
        editor_->key(Qt::Key_PageDown);
        const auto& side = *editor_->find<SideView>("sliceView");
        const auto deepest =
            std::ranges::max(side.soundings(), {}, [&](const auto& seen) { return catalogue().depth(seen.place); });
        const QPoint at = side.pixelOf(deepest).toPoint();
        editor_->key(Qt::Key_L);
        editor_->dragPixels("sliceView", {at + QPoint(-30, -8), at + QPoint(30, -8), at + QPoint(0, 12)});
        QVERIFY(selected().size() == 1 && catalogue().position(selected()[0]) == echo);
        editor_->key(Qt::Key_R);
        QCOMPARE_NEAR(depthAt(echo), bedAt(echo), 0.01);

        // It is now beyond the scale, and can still be picked to accept it again.
        editor_->key(Qt::Key_Escape);
        editor_->dragPixels("sliceView", {side.pixelOf(deepest).toPoint()});
        editor_->key(Qt::Key_A);
        QCOMPARE(depthAt(echo), 12);
    }

    void theTableSortsAndSharesTheSelection()
    {
        editor_->click("table");
        auto* table = editor_->find<RowTable>("soundingTable");
        QCOMPARE(table->model()->rowCount(), 1111);
        const auto pickFirstByDepth = [&] {
            QHeaderView* header = table->horizontalHeader();
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {header->sectionViewportPosition(4) + 15, 8});
            QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, {20, 8});
            return selected().size() == 1 ? catalogue().position(selected()[0]) : Point{};
        };
        QCOMPARE(pickFirstByDepth(), rock);
        QCOMPARE(pickFirstByDepth(), echo);
        editor_->key(Qt::Key_R);
        QCOMPARE(table->model()->index(0, 6).data(), "rejected");

        editor_->key(Qt::Key_E);
        dragInPlan({{55, 15}, {65, 35}});
        QVERIFY(table->model()->rowCount() == 10 && table->selectedRows().size() == 10);
        editor_->choose("tableFilter", "Rejected");
        QCOMPARE(table->model()->rowCount(), 1);
    }

    void everyPageFollowsToASmallerSurvey_data()
    {
        QTest::addColumn<QByteArray>("page");
        for (const char* page : {"table", "lines", "slice"})
            QTest::newRow(page) << QByteArray(page);
    }

    void everyPageFollowsToASmallerSurvey()
    {
        QFETCH(const QByteArray, page);
        editor_->openPage(page);
        editor_->clickAt("chartView", rock);
        editor_->clickRow("sources", 1, true);
        QVERIFY(selected().empty());
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        editor_->answerWithButton("Open as a New Survey");
        editor_->drop({sample("pond.csv")});
        editor_->openPage("table");
        QCOMPARE(editor_->find<RowTable>("soundingTable")->model()->rowCount(), 160);
    }

    void theSelectionOutlastsAMutedSource()
    {
        editor_->clickAt("chartView", rock);
        editor_->clickRow("sources", 0, true);
        QVERIFY(selected().size() == 1 && catalogue().position(selected()[0]) == rock);
    }

    void aDangerDoesNotGoWithItsSourceUnnoticed()
    {
        editor_->clickAt("chartView", rock);
        editor_->key(Qt::Key_D);
        const auto step = [&] { return editor_->find<QListWidget>("history")->item(1)->text(); };
        QVERIFY_HAS(step(), "north.csv, 3.83 m");
        editor_->clickRow("sources", 1, true);
        QVERIFY_HAS(editor_->text("message"), "1 designated danger is no longer on the chart");
        QVERIFY_HAS(step(), "Not on the chart");
    }

    void identifyFindsWhatControlsAContourOrAShoal()
    {
        editor_->type("levels", "7, 8\n");
        editor_->key(Qt::Key_I);
        editor_->clickAt("chartView", utm + Point{48.5, 65});
        QVERIFY_HAS(editor_->text("message"), "The 7 m contour is held here by");
        QVERIFY(selected().size() >= 2);
        for (const SoundingPlace place : selected())
            QCOMPARE_NEAR(catalogue().position(place).x, utm.x + 49, 1.01);
        editor_->clickAt("chartView", rock + Point{5, 4});
        QVERIFY(selected().size() == 1 && catalogue().position(selected()[0]) == rock);
        QVERIFY_HAS(editor_->text("message"), "least depth is 3.83 m");

        editor_->clickAt("chartView", rock + Point{0, 10});
        QCOMPARE(catalogue().position(selected().at(0)), rock + Point(0, 10));
        editor_->clickAt("chartView", rock + Point{0, 10});
        if (editor_->text("message").contains("contour is held"))
            editor_->clickAt("chartView", rock + Point{0, 10});
        QCOMPARE(catalogue().position(selected().at(0)), rock);
    }

    void theRulerMeasures()
    {
        editor_->key(Qt::Key_M);
        dragInPlan({{10, 50}, {40, 90}});
        const QStringList words = editor_->text("message").remove(',').remove("°").split(' ');
        QCOMPARE_NEAR(words.at(0).toDouble(), 50, 0.4);
        QCOMPARE_NEAR(words.at(4).toDouble(), std::atan2(3, 4) / degree, 0.5);
        QCOMPARE_NEAR(words.at(8).toDouble() - words.at(6).toDouble(), 0.6, 0.02);
    }

    void beforeAndAfterAreCompared()
    {
        editor_->type("levels", "10.5\n");
        editor_->clickAt("chartView", echo);
        editor_->key(Qt::Key_R);
        editor_->click("run");
        editor_->clickRow("history", 1);
        editor_->key(Qt::Key_Backslash);
        const Layers& layers = editor_->session().layers();
        QCOMPARE(layers.comparison().step, "Reject: 1 sounding");
        const Raster& lift = *layers.themes().at("comparison").raster;
        QCOMPARE_NEAR(lift.values[lift.grid.cell_at(echo).value()], 12 - bedAt(echo), 0.25);
        QVERIFY(!layers.comparison().before->front()->stretches.empty());
        QVERIFY(editor_->session().document().contours()->front()->stretches.empty());
        editor_->key(Qt::Key_Backslash);
        QVERIFY(!layers.comparison().before && layers.display().colouring == "depth");
    }

private:
    const Catalogue& catalogue() { return editor_->session().document().catalogue(); }
    const std::vector<SoundingPlace>& selected() { return editor_->session().soundings().places(); }
    double depthAt(Point p) { return editor_->session().document().depthAt(p).value(); }
    QString facts() { return editor_->find<QTextBrowser>("selection")->toPlainText(); }
    void dragInPlan(const Line& path, Qt::KeyboardModifiers modifiers = {})
    {
        QList<QPoint> pixels;
        for (const Point p : path)
            pixels << editor_->pixelOf("chartView", utm + p);
        editor_->dragPixels("chartView", pixels, modifiers);
        editor_->settle();
    }

    Workspace work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorSoundingsTest)
#include "editor_soundings_test.moc"
