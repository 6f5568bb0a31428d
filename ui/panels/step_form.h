#pragma once

#include "core/pipeline/step.h"

#include <QWidget>

namespace leadline::ui {

/// The fields for one step's settings, made from its declaration.
class StepForm : public QWidget {
    Q_OBJECT

public:
    /// Lists of numbers come from a tool or a panel, so they get fields only where a step that has run is changed.
    enum class Lists { hidden, shown };
    StepForm(Step step, Lists lists);

    /// With the settings as they now stand.
    const Step& step() const { return step_; }

Q_SIGNALS:
    void changed(const std::string& parameter, const leadline::Value& value);

private:
    Step step_;
};

} // namespace leadline::ui
