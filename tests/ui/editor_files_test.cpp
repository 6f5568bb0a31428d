#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"
#include "ui/dialogs/import_preview.h"
#include "ui/log.h"
#include "ui/panels/row_table.h"

#include <QComboBox>
#include <QLabel>
#include <QPlainTextEdit>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

class EditorFilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aProjectReopensWithItsHistoryAndView()
    {
        const Workspace work;
        Mesh saved;
        ViewState view;
        {
            EditorDriver editor;
            editor.answerWithFile(sample("pond.csv"));
            editor.answerWithButton("Open");
            editor.key(Qt::Key_O, Qt::ControlModifier);
            editor.click("run");
            editor.key(Qt::Key_S);
            editor.clickAt("chartView", {500'028, 5'700'028});
            editor.key(Qt::Key_Plus);
            QVERIFY(editor.window.isWindowModified());
            editor.keyThenFile(Qt::Key_S, Qt::ControlModifier, work.name("pond"));
            QVERIFY(!editor.window.isWindowModified());
            saved = editor.session().document().mesh();
            view = editor.session().viewState();
        }
        EditorDriver editor;
        editor.drop({work.name("pond.leadline")});
        QVERIFY(editor.session().document().mesh() == saved && editor.session().viewState() == view);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.session().document().state().fit.max_error, 0.0);
    }

    void closingWithUnsavedWorkAsks()
    {
        EditorDriver editor;
        editor.drop({sample("pond.csv")});
        editor.click("run");
        editor.answerWithButton("Cancel");
        editor.key(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(editor.window.isVisible());
        QVERIFY_HAS(editor.lastQuestion, "Save the project");
    }

    void anUnsafeSurfaceShowsAndCanBeRepaired()
    {
        const Workspace work;
        EditorDriver editor;
        editor.drop({sample("pond.csv")});
        editor.chooseStep("Simplify");
        editor.type("simplify.max-error", "2");
        editor.click("simplify.safe");
        editor.click("run");
        QVERIFY_HAS(editor.text("badge"), "UNSAFE: ");
        const Point unsafe =
            editor.session().document().mesh().position[editor.session().document().state().fit.unsafe.at(0)];
        editor.zoomTo("chartView", unsafe, 1); // out from under the legend
        const QColor mark = editor.view("chartView").grab().toImage().pixelColor(editor.pixelOf("chartView", unsafe));
        QVERIFY(mark.red() > 200 && mark.blue() < 60);

        editor.answerWithFile(work.name("chart.gpkg"));
        editor.answerWithButton("Cancel");
        editor.key(Qt::Key_E, Qt::ControlModifier);
        QVERIFY_HAS(editor.lastQuestion, "UNSAFE");
        QCOMPARE(work.files(), QStringList{});

        editor.click("repair");
        QCOMPARE(editor.text("badge"), "SAFE: 0 of 160 soundings violated");
        editor.keyThenFile(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier, work.name("tin.obj"));
        QCOMPARE(work.files(), QStringList{"tin.obj"});
    }

    void anAmbiguousFileAsksForTheOption()
    {
        const Workspace work;
        work.write("mixed.xyz", "500 600 3\n510 600 -4\n500 610 -5\n510 610 1\n");
        EditorDriver editor;
        editor.answerWith([](QWidget& dialog) {
            QTest::keyClicks(dialog.focusWidget(), "elevation");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        editor.drop({work.name("mixed.xyz")});
        QCOMPARE(editor.session().document().state().summary.depth.max, 5.0);
    }

    void aBadFileLeavesTheOpenSurvey()
    {
        const Workspace work;
        work.write("empty.xyz", "");
        EditorDriver editor;
        editor.drop({sample("pond.csv")});
        editor.answerWithButton("Open as a New Survey");
        editor.answerWithButton("OK");
        editor.drop({work.name("empty.xyz")});
        QVERIFY_HAS(editor.lastQuestion, "empty.xyz: The file is empty");
        editor.click("run");
        QCOMPARE(editor.session().document().state().position, 1U);
    }

    void theProgramTakesAScreenshotAndExits()
    {
        const Workspace work;
        QCOMPARE(
            work.run(program("leadline-editor"), {"--recipe", sample("pond-v1.json"), "--screenshot", "a.png"}).status,
            0);
        const QImage picture(work.name("a.png"));
        // The middles of the chart, the TIN and the raster show water.
        for (const auto& [across, down] : {std::pair(0.41, 0.485), {0.72, 0.355}, {0.72, 0.79}}) {
            const QPoint middle(int(across * picture.width()), int(down * picture.height()));
            QVERIFY(picture.pixelColor(middle).blue() > 90 && picture.pixelColor(middle).saturation() > 10);
        }
        const auto failed = work.run(program("leadline-editor"), {"missing.xyz", "--screenshot", "b.png"});
        QCOMPARE(failed.status, 2);
        QVERIFY_HAS(failed.err, "No such file");
        QCOMPARE(work.files(), QStringList{"a.png"});
    }

    void theImportDialogPreviewsAndFollowsItsFields()
    {
        EditorDriver editor;
        QStringList seen;
        editor.answerWithFile(sample("pond.csv"));
        editor.answerWith([&](QWidget& dialog) {
            const auto look = [&] {
                QTRY_VERIFY_WITH_TIMEOUT(!dialog.findChild<ImportPreview*>()->busy(), 30'000);
                seen << dialog.findChild<QLabel*>("unitEvidence")->text() +
                            dialog.findChild<RowTable*>("previewRows")->model()->index(0, 2).data().toString();
                QVERIFY(!dialog.findChild<QLabel*>("previewMap")->pixmap().isNull());
            };
            look();
            QTest::keyClicks(dialog.findChild<QComboBox*>("units"), "ft");
            look();
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        editor.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY2(seen.at(0).contains("<b>m</b>, assumed") && seen[0].endsWith("8.83"), qPrintable(seen[0]));
        QVERIFY2(seen.at(1).contains("<b>ft</b>, as told") && seen[1].endsWith("2.69"), qPrintable(seen[1]));
        QCOMPARE_NEAR(editor.session().document().survey().sources[0].depth[0], 8.83 * 0.3048, 1e-9);
    }

    void workThatACrashLeftIsOffered()
    {
        const std::filesystem::path folder = stateFolder() / "journals";
        std::filesystem::create_directories(folder);
        for (const char* file : {"pond.csv", "pond-v1.journal"})
            QVERIFY(QFile::copy(sample(file), (folder / file).c_str()));
        startLog();
        EditorDriver editor;
        editor.answerWithButton("Recover");
        QVERIFY(editor.window.files().offerRecovery());
        editor.settle();
        QVERIFY_HAS(editor.lastQuestion, "pond.csv, with 1 step");
        QVERIFY(editor.session().document().state().position == 1 && editor.window.isWindowModified() &&
                !editor.window.files().offerRecovery());

        QString log;
        editor.answerWith([&](QWidget& dialog) {
            log = dialog.findChild<QPlainTextEdit*>()->toPlainText();
            QTest::keyClick(&dialog, Qt::Key_Escape);
        });
        editor.chooseFromMenu("Show the Log");
        QVERIFY_HAS(log, "Recovered 1 step");
    }

    void aLargeSurveyShowsBeforeItsTin()
    {
        const Workspace work;
        QByteArray rows;
        for (int i = 0; i < 160'000; ++i)
            rows += QByteArray::number(1000 + i % 400) + ' ' + QByteArray::number(i / 400) +
                    (i % 400 < 200 ? " 3\n" : " 9\n");
        work.write("large.xyz", rows);
        EditorDriver editor;
        QImage seen;
        connect(&editor.session().jobs(), &JobQueue::surveyRead, [&] {
            seen = editor.session().document().isOpen() ? QImage()
                                                        : editor.find<QWidget>("firstPicture")->grab().toImage();
        });
        editor.drop({work.name("large.xyz")});
        const QPoint aside(seen.height() / 4, 0);
        QVERIFY(seen.pixelColor(seen.rect().center() - aside).lightness() >
                seen.pixelColor(seen.rect().center() + aside).lightness() + 80);
        QVERIFY(!editor.find<QWidget>("firstPicture")->isVisible());
    }
};

EDITOR_TEST_MAIN(EditorFilesTest)
#include "editor_files_test.moc"
