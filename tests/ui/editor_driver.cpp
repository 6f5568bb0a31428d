#include "tests/ui/editor_driver.h"

#include "ui/panels/step_panel.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScrollArea>
#include <QToolButton>

namespace leadline::test {

EditorDriver::EditorDriver()
{
    QObject::connect(&dialogWatch_, &QTimer::timeout, [this] { answerDialog(); });
    dialogWatch_.start(50);
    window.show();
    if (!QTest::qWaitForWindowExposed(&window))
        qFatal("The window did not appear");
    settle();
}

void EditorDriver::answerDialog()
{
    QWidget* dialog = QApplication::activeModalWidget();
    if (dialog == nullptr || dialog->property("answered").toBool())
        return;
    dialog->setProperty("answered", true);
    if (const auto* box = qobject_cast<QMessageBox*>(dialog))
        lastQuestion = box->text();
    if (answers_.empty())
        qFatal("Unexpected dialog: %s %s", qPrintable(dialog->windowTitle()), qPrintable(lastQuestion));
    // From a timer of its own, since an answer can open the next dialog before it returns.
    QTimer::singleShot(0, dialog, [dialog, answer = std::move(answers_.front())] { answer(*dialog); });
    answers_.pop_front();
}

void EditorDriver::settle()
{
    QCoreApplication::processEvents();
    if (!QTest::qWaitFor([this] { return window.settled(); }, 120'000))
        qFatal("The editor did not settle");
    // With no window manager, nothing gives the focus back after a dialog.
    window.activateWindow();
    if (window.isVisible() && !QTest::qWaitForWindowActive(&window))
        qFatal("The window did not become active");
}

void EditorDriver::drop(const QStringList& files)
{
    QList<QUrl> urls;
    for (const QString& file : files)
        urls << QUrl::fromLocalFile(file);
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter(window.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release(window.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &release);
    settle();
}

void EditorDriver::bringForward(QWidget& widget)
{
    if (!widget.isVisible() && window.findChild<ui::StepPanel*>()->isAncestorOf(&widget))
        chooseFromMenu("Step Settings");
    for (QWidget* parent = widget.parentWidget(); parent != nullptr; parent = parent->parentWidget())
        if (auto* area = qobject_cast<QScrollArea*>(parent))
            area->ensureWidgetVisible(&widget);
}

void EditorDriver::click(const char* name)
{
    auto* widget = find<QWidget>(name);
    bringForward(*widget);
    if (!widget->isVisible())
        qFatal("The widget called %s is not in sight", name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2});
    settle();
}

void EditorDriver::clickRow(const char* name, int row, bool onTick)
{
    auto* list = find<QListWidget>(name);
    list->scrollToItem(list->item(row));
    const QRect rect = list->visualItemRect(list->item(row));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                      onTick ? QPoint(rect.left() + 9, rect.center().y()) : rect.center());
    settle();
}

void EditorDriver::openPage(const char* name)
{
    const auto* button = find<QToolButton>(name);
    // If the stage does not offer it, the menu does.
    if (!button->isChecked() && button->isHidden())
        chooseFromMenu(button->text(), "&View");
    else if (!button->isChecked())
        click(name);
    if (!button->isChecked())
        qFatal("The page %s did not open", name);
}

void EditorDriver::type(const char* name, const QString& text)
{
    auto* field = find<QWidget>(name);
    bringForward(*field);
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text.trimmed());
    if (text.endsWith('\n'))
        QTest::keyClick(field, Qt::Key_Return);
    field->clearFocus();
    settle();
}

void EditorDriver::key(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    if (QWidget* focused = QApplication::focusWidget();
        focused != nullptr && focused->testAttribute(Qt::WA_InputMethodEnabled))
        focused->clearFocus();
    QTest::keyClick(&window, key, modifiers);
    settle();
}

void EditorDriver::choose(const char* name, const QString& title)
{
    auto* box = find<QComboBox>(name);
    bringForward(*box);
    // Through its list, so that the choices on the way have no effect.
    QTest::keyClick(box, Qt::Key_Space);
    QTest::keyClick(box->view(), Qt::Key_Home);
    for (int i = 0; i < box->findText(title); ++i)
        QTest::keyClick(box->view(), Qt::Key_Down);
    QTest::keyClick(box->view(), Qt::Key_Return);
    if (box->currentText() != title)
        qFatal("There is no choice called %s", qPrintable(title));
    settle();
}

void EditorDriver::chooseFromMenu(const QString& title, const QString& menuTitle)
{
    const auto clickIn = [](auto* menu, QAction* item) {
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(item).center());
    };
    for (QAction* heading : window.menuBar()->actions()) {
        for (QAction* entry : heading->menu()->actions()) {
            for (QAction* item : entry->menu() != nullptr ? entry->menu()->actions() : QList{entry}) {
                if (item->text().remove('&') != title || !heading->text().startsWith(menuTitle))
                    continue;
                clickIn(window.menuBar(), heading);
                clickIn(heading->menu(), entry);
                if (item != entry && QTest::qWaitFor([entry] { return entry->menu()->isVisible(); }))
                    clickIn(entry->menu(), item);
                settle();
                return;
            }
        }
    }
    qFatal("There is no menu item called %s", qPrintable(title));
}

QPoint EditorDriver::pixelOf(const char* viewName, Point p)
{
    return view(viewName).toScreen(p).value_or(QPointF(-1, -1)).toPoint();
}

void EditorDriver::clickAt(const char* viewName, Point p, QPoint miss)
{
    QTest::mouseClick(&view(viewName), Qt::LeftButton, {}, pixelOf(viewName, p) + miss);
    settle();
}

void EditorDriver::dragPixels(const char* viewName, const QList<QPoint>& path, Qt::KeyboardModifiers modifiers)
{
    auto* target = find<QWidget>(viewName);
    QTest::mousePress(target, Qt::LeftButton, modifiers, path.front());
    for (const QPoint pixel : path)
        QTest::mouseMove(target, pixel);
    QTest::mouseRelease(target, Qt::LeftButton, modifiers, path.back());
}

void EditorDriver::zoomTo(const char* viewName, Point p, double metresPerPixel)
{
    QWidget& target = view(viewName);
    const QPoint middle = target.rect().center();
    do {
        // The middle button pans whatever the tool, and is never taken for a click.
        QTest::mousePress(&target, Qt::MiddleButton, {}, pixelOf(viewName, p));
        QTest::mouseMove(&target, middle);
        QTest::mouseRelease(&target, Qt::MiddleButton, {}, middle);
        QWheelEvent wheel(middle, target.mapToGlobal(middle), {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&target, &wheel);
    } while (session().viewpoint().extent().metres_per_pixel > metresPerPixel);
    settle();
}

QColor EditorDriver::colourAt(const char* viewName, Point p)
{
    return view(viewName).drawing().image.pixelColor(pixelOf(viewName, p));
}

double EditorDriver::coverage(const char* viewName)
{
    const QImage picture = view(viewName).drawing().image;
    double drawn = 0;
    for (int y = 0; y < picture.height(); ++y)
        for (int x = 0; x < picture.width(); ++x)
            drawn += picture.pixel(x, y) != picture.pixel(0, 0) ? 1 : 0;
    return drawn / picture.width() / picture.height();
}

void EditorDriver::answerWithFile(const QString& name)
{
    answerWith([name](QWidget& dialog) {
        auto* field = dialog.findChild<QLineEdit*>("fileNameEdit");
        field->setCompleter(nullptr); // its pop-up would take the Enter
        // The dialog lists its folder on another thread, and may then overwrite what was typed.
        for (int attempt = 0; attempt < 20 && dialog.isVisible(); ++attempt) {
            QTest::qWait(50 * attempt);
            field->setFocus();
            QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(field, name);
            QTest::keyClick(field, Qt::Key_Return);
        }
        if (dialog.isVisible())
            qFatal("The dialog does not take %s", qPrintable(name));
    });
}

void EditorDriver::answerWithButton(const QString& title)
{
    answerWith([title](QWidget& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>())
            if (button->text().remove('&') == title)
                QTest::mouseClick(button, Qt::LeftButton);
    });
}

void EditorDriver::keyThenFile(Qt::Key shortcut, Qt::KeyboardModifiers modifiers, const QString& name)
{
    answerWithFile(name);
    key(shortcut, modifiers);
}

} // namespace leadline::test
