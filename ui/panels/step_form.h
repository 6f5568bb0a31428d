#pragma once

#include <QWidget>

namespace leadline {
struct StepType;
}

namespace leadline::ui {

class Session;

/// The fields for one step's settings, made from its declaration. They edit the session's draft of it.
class StepForm : public QWidget {
    Q_OBJECT

public:
    StepForm(Session& session, const StepType& type);
};

} // namespace leadline::ui
