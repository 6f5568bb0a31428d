#pragma once

#include "leadline/sources.h"

#include <QAction>

namespace leadline::ui {

class Session;

/// What can be done to the selected soundings, each with one key. Each is one step of the history.
class SoundingActions : public QObject {
    Q_OBJECT

public:
    SoundingActions(Session& session, QWidget& window);

    /// Reject, accept, designate and shift.
    const QList<QAction*>& actions() const { return actions_; }
    void reject() { actions_.front()->trigger(); }

private:
    void add(const char* name, const QString& title, Qt::Key key, const QString& help,
             const std::function<void()>& action);
    void decide(Status status);
    void shift();

    Session& session_;
    QWidget& window_;
    QList<QAction*> actions_;
};

} // namespace leadline::ui
