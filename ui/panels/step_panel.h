#pragma once

#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;

namespace leadline::ui {

class Session;

/// A form for each step, with what it will act on, and the button that runs it.
class StepPanel : public QWidget {
    Q_OBJECT

public:
    explicit StepPanel(Session& session);

    void showStep(const std::string& name);
    std::string currentStep() const;

Q_SIGNALS:
    void stepChosen(const std::string& name);

private:
    QString scope() const;
    void updateState();

    Session& session_;
    QComboBox* choice_;
    QLabel* scope_;
    QPushButton* run_;
};

} // namespace leadline::ui
