#include "tests/support/judges.h"
#include "tests/support/workspace.h"
#include "tests/ui/editor_driver.h"

#include <QAbstractButton>
#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QTranslator>

using namespace leadline;
using namespace leadline::test;
using namespace leadline::ui;

namespace {

class MarkingTranslator : public QTranslator {
    bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*comment*/, int /*count*/) const override
    {
        return QByteArray(context) == "QShortcut" ? QString() : QString("«") + text + "»";
    }
};

} // namespace

class EditorLanguageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyCaptionCanBeTranslated()
    {
        MarkingTranslator translator;
        QApplication::installTranslator(&translator);
        EditorDriver editor;
        static const QRegularExpression word("[A-Za-z]{3}");
        QStringList missed;
        int marked = 0;
        for (const QObject* object : editor.window.findChildren<QObject*>()) {
            for (const char* property :
                 {"text", "title", "toolTip", "statusTip", "placeholderText", "specialValueText"}) {
                const QString text = object->property(property).toString();
                marked += text.contains("«") ? 1 : 0;
                if (text.contains(word) && !text.contains("«"))
                    missed << text;
            }
        }
        QCOMPARE(missed.join(" | "), "");
        QVERIFY(marked > 300);
    }

    void withoutOpenGlTheEditorSaysSo()
    {
        const auto run = Workspace().run("env", {"MESA_GL_VERSION_OVERRIDE=2.1", "LIBGL_ALWAYS_SOFTWARE=1", "timeout",
                                                 "60", program("leadline-editor"), "--screenshot", "a.png"});
        QCOMPARE(run.status, 2);
        QVERIFY_HAS(run.err, "needs OpenGL 3.2");
    }
};

EDITOR_TEST_MAIN(EditorLanguageTest)
#include "editor_language_test.moc"
