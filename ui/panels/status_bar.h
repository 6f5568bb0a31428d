#pragma once

#include <QStatusBar>

class QLabel;
class QProgressBar;
class QPushButton;

namespace leadline::ui {

class Session;

/// The latest message, what is under the cursor, the running job's progress, and the safety badge.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Session& session);

    void say(const QString& message);

private:
    void showSafety();

    Session& session_;
    QLabel* message_;
    QProgressBar* progress_;
    QLabel* badge_;
    QPushButton* repair_;
    QPushButton* doubts_;
};

} // namespace leadline::ui
