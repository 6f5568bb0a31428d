#pragma once

#include <QWidget>

class QActionGroup;
class QHBoxLayout;
class QSplitter;
class QStackedWidget;

namespace leadline::ui {

/// The views, with a row of buttons beneath them that each open a wide panel.
class Drawer : public QWidget {
    Q_OBJECT

public:
    explicit Drawer(QWidget* views);

    /// The button follows the page's window title.
    void addPage(const QString& name, QWidget* page);
    /// Each opens its page while it is checked.
    QList<QAction*> pageActions() const;
    void showPage(const QString& name);

private:
    void showChecked();

    QSplitter* splitter_;
    QStackedWidget* pages_;
    QHBoxLayout* buttons_;
    QActionGroup* group_;
};

} // namespace leadline::ui
