#include "tests/support/judges.h"
#include "tests/support/survey_files.h"
#include "tests/ui/editor_driver.h"
#include "ui/sheet/sheet_preview.h"

#include <QAbstractButton>
#include <QDialogButtonBox>
#include <QDir>
#include <QLibraryInfo>
#include <QLineEdit>
#include <QPrintDialog>
#include <QPrinter>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorSheetTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        // Without its plug-in for printers Qt can print only to a file, so no test looks for a real one.
        const QDir installed(QLibraryInfo::path(QLibraryInfo::PluginsPath));
        for (const QString& kind : installed.entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            if (kind != "printsupport")
                QVERIFY(QFile::link(installed.filePath(kind), plugIns_.name(kind)));
        QCoreApplication::setLibraryPaths({plugIns_.name("")});
    }

    void init()
    {
        work_ = std::make_unique<Workspace>();
        editor_ = std::make_unique<EditorDriver>();
        editor_->window.resize(1366, 720); // what a small laptop leaves
    }

    void cleanup() { editor_.reset(); }

    void makeChartIsOneChangeThatShowsTheSheet()
    {
        open([](Point p) { return p == utm + Point{50, 50} ? 60 : even_slope(p); });
        QVERIFY(!editor_->find<QWidget>("makeChart")->isVisible());
        editor_->click("chartStage");
        editor_->click("makeChart");
        QVERIFY(editor_->find<QWidget>("sheetComposer")->isVisible());
        QVERIFY_HAS(editor_->text("sheetNote"), "Set aside 1 deep spike");
        QVERIFY_HAS(editor_->text("sheetStatus"), "297 × 420 mm at 1:400. SAFE");
        QVERIFY(state().scaled && editor_->find<QAbstractButton>("sheetFill")->isChecked());

        // The preview shows water in the middle of the frame, and bare paper at the edge.
        const QImage shown = preview().grab().toImage();
        const QColor water =
            shown.pixelColor(preview().pixelOf(preview().sheet()->map.on_page(utm + Point{2, 2})).toPoint());
        QVERIFY(water.blue() > water.red() + 20);
        QCOMPARE(shown.pixelColor(preview().pixelOf({3, 3}).toPoint()), QColor(Qt::white));

        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(state().steps.empty() || state().position == 0);
        QCOMPARE(state().settings, ChartSettings{});
        QVERIFY(editor_->find<QWidget>("sheetMakeChart")->isVisible());
    }

    void theSettingsAreTheDocumentsAndTheExportIsThePreview()
    {
        open(even_slope);
        editor_->key(Qt::Key_M, Qt::ControlModifier);
        editor_->choose("sheetPaper", "A4 (210 × 297 mm)");
        editor_->choose("sheetOrientation", "Landscape");
        editor_->choose("sheetUnits", "Feet");
        editor_->type("sheetTitle", "Mill Pond\n");
        editor_->type("sheetDatum", "the weir\n");
        editor_->type("sheetDates", "May 1999\n");
        editor_->type("sheetHighWater", "1.5\n");
        editor_->click("sheetSources");
        const ChartSettings& settings = state().settings;
        QCOMPARE(settings.sheet,
                 (SheetSettings{"A4", SheetSettings::Orientation::landscape, {}, "May 1999", false, true}));
        QCOMPARE(settings.high_water, 1.5);
        QCOMPARE(state().scaled->paper.scale, 600.0);
        for (const double level : editor_->session().document().levels())
            QCOMPARE_NEAR(std::remainder(level / 0.3048, 0.5), 0, 1e-6);

        editor_->type("levels", "15, 18\n");
        QCOMPARE(editor_->session().document().levels(), (std::vector{4.572, 5.4864}));
        QCOMPARE(editor_->text("levels"), "15, 18");
        editor_->click("sheetSources");
        editor_->answerWithFile(work_->name("sheet.svg"));
        editor_->click("sheetExport");
        QCOMPARE(work_->read("sheet.svg").toStdString(), svg_of(preview().sheet()->drawing));
        for (const char* words : {"width=\"297.0mm\" height=\"210.0mm\"", "Mill Pond", "Depths in feet below the weir"})
            QVERIFY_HAS(work_->read("sheet.svg"), words);

        // Chart Settings leaves the sheet's own alone.
        const ChartSettings composed = settings;
        editor_->answerWithButton("OK");
        editor_->chooseFromMenu("Chart Settings…");
        QCOMPARE(state().settings, composed);
        editor_->key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!editor_->find<QAbstractButton>("sheetSources")->isChecked());
    }

    void aScaleThatCannotWorkIsRefusedWithOneThatCan()
    {
        open(even_slope);
        editor_->key(Qt::Key_M, Qt::ControlModifier);
        const ChartSettings before = state().settings;
        editor_->type("sheetScale", "200\n");
        QVERIFY_HAS(editor_->text("sheetProblem"), "at 1:400, or A1");
        QCOMPARE(state().settings, before);
        QVERIFY(!editor_->find<QWidget>("sheetExport")->isEnabled() &&
                !editor_->find<QWidget>("sheetPrint")->isEnabled());
        const auto* composer = editor_->find<QWidget>("sheetComposer");
        QVERIFY(composer->height() <= 720 && composer->width() <= 1366);
        for (const QScrollBar* bar : composer->findChild<QScrollArea*>()->findChildren<QScrollBar*>())
            QVERIFY(!bar->isVisible());

        editor_->choose("sheetPaper", "A1 (594 × 841 mm)");
        QVERIFY(!editor_->find<QWidget>("sheetProblem")->isVisible());
        QCOMPARE(state().scaled->paper.scale, 200.0);
    }

    void theExtentIsDraggedOrTakenFromTheView()
    {
        open(even_slope);
        editor_->key(Qt::Key_M, Qt::ControlModifier);
        const auto pixel = [&](Point p) {
            return preview().pixelOf(preview().sheet()->map.on_page(utm + p)).toPoint();
        };
        const QPoint before = pixel({0, 0});
        QWheelEvent wheel(pixel({50, 50}), {}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&preview(), &wheel);
        QVERIFY(pixel({0, 0}).x() < before.x() - 20);
        editor_->click("extentDrag");
        editor_->dragPixels("sheetPreview", {pixel({20, 70}), pixel({65, 40})});
        editor_->settle();
        const std::array expected{utm.x + 20, utm.y + 40, utm.x + 65, utm.y + 70};
        for (std::size_t i = 0; i < expected.size(); ++i)
            QCOMPARE_NEAR(state().settings.sheet.extent.value()[i], expected[i], 0.5);
        QCOMPARE(state().scaled->paper.scale, 150.0);

        editor_->click("extentView");
        const Box seen = editor_->view("chartView").viewport().box();
        QCOMPARE(state().settings.sheet.extent, (std::array{seen.min.x, seen.min.y, seen.max.x, seen.max.y}));
        editor_->click("extentAll");
        QVERIFY(!state().settings.sheet.extent && state().scaled->paper.scale == 400);
    }

    void itPrintsAtTrueSizeOrNotAtAll()
    {
        open(even_slope);
        editor_->key(Qt::Key_M, Qt::ControlModifier);
        editor_->answerWith([this](QWidget& dialog) {
            auto* name = dialog.findChild<QLineEdit*>("filename");
            QTest::keyClick(name, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(name, work_->name("printed.pdf"));
            QTest::mouseClick(dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok), Qt::LeftButton);
        });
        editor_->click("sheetPrint");
        QVERIFY_HAS(editor_->text("message"), "Printed the sheet. SAFE");
        QVERIFY_HAS(work_->run("pdfinfo", {"printed.pdf"}).out, "(A3)");
        // At 2 pixels a millimetre, the survey's 100 m are 500 pixels of the frame's width.
        work_->run("pdftoppm", {"-r", "50.8", "-singlefile", "printed.pdf", "printed"});
        const QImage page(work_->name("printed.ppm"));
        const int row = qRound(2 * preview().sheet()->map.on_page(utm + Point{0, 47}).y);
        Range water;
        for (int x = 0; x < page.width(); ++x)
            if (const QColor colour = page.pixelColor(x, row);
                x > 32 && x < page.width() - 32 && colour.blue() > colour.red())
                water.add(x);
        QCOMPARE_NEAR(water.min, 2 * preview().sheet()->map.on_page(utm).x, 2);

        editor_->answerWith([this](QWidget& dialog) {
            QPrinter& printer = *qobject_cast<QPrintDialog*>(&dialog)->printer();
            printer.setOutputFileName(work_->name("small.pdf"));
            printer.setPageSize(QPageSize(QPageSize::A4)); // as a printer that has no A3 would
            qobject_cast<QDialog*>(&dialog)->done(QDialog::Accepted);
        });
        editor_->answerWithButton("OK");
        editor_->click("sheetPrint");
        QVERIFY_HAS(editor_->lastQuestion, "the printer's paper is 210 × 297 mm");
        QVERIFY(!work_->files().contains("small.pdf"));
    }

    void anUnsafeChartIsNeverPrinted()
    {
        editor_->drop({sample("pond.csv")});
        editor_->chooseStep("Simplify");
        editor_->type("simplify.max-error", "2");
        editor_->click("simplify.safe");
        editor_->click("run");
        editor_->key(Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY_HAS(editor_->text("sheetProblem"), "UNSAFE");
        QVERIFY(!editor_->find<QWidget>("sheetPrint")->isEnabled());
        editor_->answerWithButton("OK");
        editor_->key(Qt::Key_P, Qt::ControlModifier);
        QVERIFY_HAS(editor_->lastQuestion, "UNSAFE");
    }

private:
    void open(const Seabed& depth) { editor_->drop({QString::fromStdString(write_square(*work_, "bed.csv", depth))}); }
    const Settled& state() { return editor_->session().document().state(); }
    SheetPreview& preview() { return *editor_->find<SheetPreview>("sheetPreview"); }

    Workspace plugIns_;
    std::unique_ptr<Workspace> work_;
    std::unique_ptr<EditorDriver> editor_;
};

EDITOR_TEST_MAIN(EditorSheetTest)
#include "editor_sheet_test.moc"
