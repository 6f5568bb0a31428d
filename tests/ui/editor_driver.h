#pragma once

#include "tests/support/workspace.h"
#include "ui/drawing/tin_renderer.h"
#include "ui/main_window.h"
#include "ui/model/document_mirror.h"
#include "ui/model/job_queue.h"
#include "ui/model/layers.h"
#include "ui/model/selection_model.h"
#include "ui/model/sounding_selection.h"
#include "ui/model/step_drafts.h"
#include "ui/model/viewpoint.h"
#include "ui/views/view.h"

#include <QApplication>
#include <QTest>
#include <QTimer>

#include <deque>

namespace leadline::test {

/// An editor window, worked with mouse and key events as a user would. Most actions wait until it has settled.
class EditorDriver {
public:
    EditorDriver();

    const ui::Session& session() { return window.session(); }
    template <class Widget>
    Widget* find(const char* name)
    {
        auto* widget = window.findChild<Widget*>(name);
        if (widget == nullptr)
            qFatal("There is no widget called %s", name);
        return widget;
    }
    ui::View& view(const char* name) { return *find<ui::View>(name); }
    QString text(const char* name) { return find<QWidget>(name)->property("text").toString(); }

    void settle();
    void drop(const QStringList& files);
    void click(const char* name);
    /// Clicks a row of a list, or its tick.
    void clickRow(const char* name, int row, bool onTick = false);
    /// Under the views, unless it is open.
    void openPage(const char* name);
    /// Replaces a field's text; a line end presses Enter.
    void type(const char* name, const QString& text);
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void choose(const char* name, const QString& title);
    void chooseFromMenu(const QString& title, const QString& menuTitle = {});
    void chooseStep(const QString& title) { choose("steps", title); }

    QPoint pixelOf(const char* viewName, Point p);
    void clickAt(const char* viewName, Point p, QPoint miss = {});
    /// Does not wait, so that it works while a step runs.
    void dragPixels(const char* viewName, const QList<QPoint>& path, Qt::KeyboardModifiers modifiers = {});
    /// Drags p to the middle, and turns the wheel until the scale is at least that large.
    void zoomTo(const char* viewName, Point p, double metresPerPixel);

    QColor colourAt(const char* viewName, Point p);
    /// The share of the rendered pixels that differ from the background.
    double coverage(const char* viewName);

    /// Queues an answer for the next dialog to open.
    void answerWith(std::function<void(QWidget&)> answer) { answers_.push_back(std::move(answer)); }
    void answerWithFile(const QString& name);
    void answerWithButton(const QString& title);
    void keyThenFile(Qt::Key shortcut, Qt::KeyboardModifiers modifiers, const QString& name);

    ui::MainWindow window;
    QString lastQuestion;

private:
    void answerDialog();
    /// Shows the step form that a widget is in, and scrolls to it.
    void bringForward(QWidget& widget);

    std::deque<std::function<void(QWidget&)>> answers_;
    QTimer dialogWatch_;
};

} // namespace leadline::test

/// Settings and data go to a scratch folder, so that no test sees or changes the user's.
#define EDITOR_TEST_MAIN(TestClass)                                                                                    \
    int main(int argc, char** argv)                                                                                    \
    {                                                                                                                  \
        const leadline::test::Workspace home;                                                                          \
        qputenv("XDG_CONFIG_HOME", home.name("config").toLocal8Bit());                                                 \
        qputenv("XDG_DATA_HOME", home.name("data").toLocal8Bit());                                                     \
        leadline::ui::TinRenderer::chooseSurfaceFormat();                                                              \
        QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);                                                       \
        const QApplication application(argc, argv);                                                                    \
        return QTest::qExec(std::make_unique<TestClass>().get(), argc, argv);                                          \
    }
