#include "ui/dialogs/step_dialog.h"

#include "ui/panels/step_form.h"
#include "ui/words.h"

#include <QBoxLayout>
#include <QDialogButtonBox>

namespace leadline::ui {

StepDialog::StepDialog(QWidget* parent, const Step& step)
    : QDialog(parent), form_(new StepForm(step, StepForm::Lists::shown))
{
    setWindowTitle(declared(step.type().title));
    setMinimumWidth(340);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(tr("&Replay"), QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addWidget(form_);
    column->addWidget(buttons);
}

bool StepDialog::hasFields(const StepType& type)
{
    return std::ranges::any_of(type.parameters, [](const Parameter& parameter) {
        using Type = Parameter::Type;
        return parameter.type != Type::points && parameter.type != Type::file && parameter.type != Type::levels;
    });
}

Step StepDialog::step() const
{
    Step changed = form_->step();
    if (!std::exchange(changed.problem, {}).empty())
        changed.muted = false;
    return changed;
}

} // namespace leadline::ui
