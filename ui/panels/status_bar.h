#pragma once

#include <QStatusBar>

class QLabel;
class QProgressBar;
class QPushButton;

namespace leadline::ui {

class Session;

/// The latest message, what is under the cursor, and the running job's progress with a button that cancels it.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Session& session);

    void say(const QString& message);

private:
    QLabel* message_;
    QProgressBar* progress_;
    QPushButton* cancel_;
};

} // namespace leadline::ui
