#include "ui/panels/step_form.h"

#include "ui/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace leadline::ui {
namespace {

using Setter = std::function<void(const Value&)>;

/// Shows 0.1 rather than 0.100000, and takes the figures typed over a word such as "automatic".
class NumberBox : public QDoubleSpinBox {
public:
    QString textFromValue(double value) const override
    {
        QLocale plain = locale();
        plain.setNumberOptions(QLocale::OmitGroupSeparator);
        return plain.toString(value, 'f', QLocale::FloatingPointShortest);
    }

private:
    void focusInEvent(QFocusEvent* event) override
    {
        QDoubleSpinBox::focusInEvent(event);
        QMetaObject::invokeMethod(this, &NumberBox::selectAll, Qt::QueuedConnection);
    }
};

QWidget* numberField(const Parameter& parameter, double value, const Setter& set)
{
    auto* box = new NumberBox;
    const bool whole = parameter.type == Parameter::Type::integer;
    box->setDecimals(whole ? 0 : 6);
    box->setRange(parameter.range.min, parameter.range.max);
    box->setSingleStep(whole ? 1 : 0.1);
    box->setValue(value);
    if (*parameter.unit != 0)
        box->setSuffix(QString(" ") + parameter.unit);
    if (parameter.zero_means != nullptr)
        box->setSpecialValueText(declared(parameter.zero_means));
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed); // not as wide as its largest value
    box->setMinimumWidth(90);
    QObject::connect(box, &QDoubleSpinBox::valueChanged, set);
    return box;
}

QWidget* choiceField(const Parameter& parameter, const std::string& value, const Setter& set)
{
    auto* box = new QComboBox;
    for (const std::string& choice : parameter.choices)
        box->addItem(toQt(choice));
    box->setCurrentText(toQt(value));
    QObject::connect(box, &QComboBox::currentTextChanged, [set](const QString& text) { set(text.toStdString()); });
    return box;
}

QWidget* flagField(const Parameter& parameter, bool value, const Setter& set)
{
    auto* box = new QCheckBox(declared(parameter.title));
    box->setChecked(value);
    QObject::connect(box, &QCheckBox::toggled, set);
    return box;
}

QWidget* listField(const std::vector<double>& values, const Setter& set)
{
    auto* field = new QLineEdit(listed(values));
    QObject::connect(field, &QLineEdit::textChanged, [set](const QString& text) {
        try {
            set(numbersIn(text));
        } catch (const UsageError&) {
            set(text.toStdString()); // running the step then says what it should have been
        }
    });
    return field;
}

} // namespace

StepForm::StepForm(Step step, Lists lists) : step_(std::move(step))
{
    const StepType& type = step_.type();
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->setVerticalSpacing(4);
    auto* help = new QLabel(declared(type.help));
    help->setWordWrap(true);
    help->setMinimumHeight(help->heightForWidth(250)); // a crowded dock would cut it off
    help->setForegroundRole(QPalette::PlaceholderText);
    form->addRow(help);
    for (const Parameter& parameter : type.parameters) {
        if (parameter.from_document != nullptr && !parameter.has_flag)
            continue; // it is one of the chart's settings
        const Setter set = [this, &parameter](const Value& value) {
            step_.values[parameter.name] = value;
            Q_EMIT changed(parameter.name, value);
        };
        QWidget* field = nullptr;
        switch (parameter.type) {
        case Parameter::Type::flag:
            form->addRow(field = flagField(parameter, step_.get<bool>(parameter.name), set));
            break;
        case Parameter::Type::integer:
        case Parameter::Type::number:
            form->addRow(declared(parameter.title),
                         field = numberField(parameter, step_.get<double>(parameter.name), set));
            break;
        case Parameter::Type::choice:
            form->addRow(declared(parameter.title),
                         field = choiceField(parameter, step_.get<std::string>(parameter.name), set));
            break;
        case Parameter::Type::numbers:
            if (lists == Lists::hidden || !parameter.has_flag)
                continue;
            form->addRow(declared(parameter.title),
                         field = listField(step_.get<std::vector<double>>(parameter.name), set));
            break;
        case Parameter::Type::levels: // the chart's own
        case Parameter::Type::file:   // asked for by a dialog
        case Parameter::Type::points: // placed in the views
            continue;
        }
        field->setObjectName(QString("%1.%2").arg(type.name, parameter.name));
        field->setToolTip(declared(parameter.help));
        if (parameter.shown_if.setting == nullptr)
            continue;
        const auto showIfRelevant = [this, &parameter, form, field] {
            form->setRowVisible(field, std::ranges::count(parameter.shown_if.values,
                                                          step_.get<std::string>(parameter.shown_if.setting)) > 0);
        };
        connect(this, &StepForm::changed, field, showIfRelevant);
        showIfRelevant();
    }
}

} // namespace leadline::ui
