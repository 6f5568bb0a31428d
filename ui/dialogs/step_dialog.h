#pragma once

#include "core/pipeline/step.h"

#include <QDialog>

namespace leadline::ui {

class StepForm;

/// Asks for other settings of a step that is in the history.
class StepDialog : public QDialog {
    Q_OBJECT

public:
    StepDialog(QWidget* parent, const Step& step);

    /// Whether a step has anything to set here.
    static bool hasFields(const StepType& type);
    /// A step that was muted for a problem is tried again.
    Step step() const;

private:
    StepForm* form_;
};

} // namespace leadline::ui
