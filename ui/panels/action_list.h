#pragma once

#include <QWidget>

class QHBoxLayout;
class QListWidget;

namespace leadline::ui {

/// A list whose rows have a tick, with actions on the chosen row as buttons, keys and a context menu.
class ActionList : public QWidget {
    Q_OBJECT

protected:
    /// `name` is that of the list itself.
    explicit ActionList(const char* name);

    /// Without an `icon` it gets no button. Its key works while the list has the focus.
    QAction* addRowAction(const char* name, const QString& title, const QString& icon, const QKeySequence& key,
                          const std::function<void()>& action);

    QListWidget* list;

private:
    QHBoxLayout* buttons_;
};

} // namespace leadline::ui
