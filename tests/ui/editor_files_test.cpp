#include "tests/support/judges.h"
#include "tests/ui/editor_driver.h"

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
            editor.keyThenFile(Qt::Key_O, Qt::ControlModifier, sample("pond.csv"));
            editor.click("run");
            editor.key(Qt::Key_S);
            editor.clickAt("chartView", {500'028, 5'700'028});
            editor.key(Qt::Key_Plus);
            QVERIFY(editor.window.isWindowModified());
            editor.keyThenFile(Qt::Key_S, Qt::ControlModifier, work.name("pond"));
            QVERIFY(!editor.window.isWindowModified());
            saved = editor.session().mesh();
            view = editor.session().viewState();
        }
        EditorDriver editor;
        editor.drop({work.name("pond.leadline")});
        QVERIFY(editor.session().mesh() == saved && editor.session().viewState() == view);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.session().state().fit.max_error, 0.0);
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
        const Point unsafe = editor.session().mesh().position[editor.session().state().fit.unsafe.at(0)];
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
        QCOMPARE(editor.session().state().summary.depth.max, 5.0);
    }

    void aBadFileLeavesTheOpenSurvey()
    {
        const Workspace work;
        work.write("empty.xyz", "");
        EditorDriver editor;
        editor.drop({sample("pond.csv")});
        editor.answerWithButton("OK");
        editor.drop({work.name("empty.xyz")});
        QVERIFY_HAS(editor.lastQuestion, "empty.xyz: The file is empty");
        editor.click("run");
        QCOMPARE(editor.session().state().position, 1U);
    }

    void theProgramTakesAScreenshotAndExits()
    {
        const Workspace work;
        QCOMPARE(
            work.run(program("leadline-editor"), {"--recipe", sample("pond-v1.json"), "--screenshot", "a.png"}).status,
            0);
        const QImage picture(work.name("a.png"));
        for (const double across : {0.24, 0.47, 0.69}) {
            const int x = static_cast<int>(across * picture.width());
            QVERIFY(picture.pixel(x, picture.height() / 2 + 25) != picture.pixel(x, picture.height() / 5));
        }
        const auto failed = work.run(program("leadline-editor"), {"missing.xyz", "--screenshot", "b.png"});
        QCOMPARE(failed.status, 2);
        QVERIFY_HAS(failed.err, "No such file");
        QCOMPARE(work.files(), QStringList{"a.png"});
    }
};

EDITOR_TEST_MAIN(EditorFilesTest)
#include "editor_files_test.moc"
