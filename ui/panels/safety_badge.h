#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace leadline::ui {

class Session;

/// The verdict on the surface, with buttons that repair it and that lead to the doubts.
class SafetyBadge : public QWidget {
    Q_OBJECT

public:
    explicit SafetyBadge(Session& session);

private:
    void showSafety();
    void resizeEvent(QResizeEvent* /*event*/) override { showSafety(); }
    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;

    Session& session_;
    QLabel* badge_;
    QPushButton* repair_;
    QPushButton* doubts_;
};

} // namespace leadline::ui
