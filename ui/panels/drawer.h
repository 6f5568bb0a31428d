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
    /// An empty name closes the one that is open.
    void showPage(const QString& name);
    /// Empty if there is none.
    QString openPage() const;
    /// Only these, and the one that is open, have their buttons shown.
    void offer(const QStringList& names);

private:
    void showChecked();

    QSplitter* splitter_;
    QStackedWidget* pages_;
    QHBoxLayout* buttons_;
    QActionGroup* group_;
    QStringList offered_;
    bool sized_ = false; ///< after which the pages keep the height that the user gives them
};

} // namespace leadline::ui
