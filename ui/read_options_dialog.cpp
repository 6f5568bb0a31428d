#include "ui/read_options_dialog.h"

#include "ui/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace leadline::ui {

ReadOptionsDialog::ReadOptionsDialog(QWidget* parent, const ReadOptions& options, const QString& reason,
                                     const std::string& focus)
    : QDialog(parent), unweighted_(new QCheckBox(tr("Ignore coherence and uncertainty")))
{
    setWindowTitle(tr("Survey Options"));
    setMinimumWidth(520);
    auto* form = new QFormLayout(this);
    auto* explanation = new QLabel(reason);
    explanation->setTextFormat(Qt::PlainText);
    explanation->setWordWrap(true);
    form->addRow(explanation);

    for (const ReadOption& option : read_option_table()) {
        auto* field = new QComboBox;
        field->setObjectName(option.name);
        field->setEditable(true);
        field->setToolTip(QString("%1 (--%2)").arg(option.help, option.name));
        field->lineEdit()->setPlaceholderText(option.help);
        for (const std::string& choice : option.choices)
            field->addItem(toQt(choice));
        field->setCurrentText(toQt(options.*option.value));
        fields_.push_back(field);

        auto* row = new QHBoxLayout;
        row->addWidget(field, 1);
        if (option.may_be_file) {
            auto* browse = new QToolButton;
            browse->setText("…");
            browse->setToolTip(tr("Choose a file"));
            connect(browse, &QToolButton::clicked, this, [this, field, &option] {
                if (const QString name = QFileDialog::getOpenFileName(this, option.title); !name.isEmpty())
                    field->setCurrentText(name);
            });
            row->addWidget(browse);
        }
        form->addRow(option.title, row);
        if (option.name == focus)
            field->setFocus();
    }
    unweighted_->setChecked(options.unweighted);
    form->addRow(unweighted_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

ReadOptions ReadOptionsDialog::options() const
{
    ReadOptions options;
    for (std::size_t i = 0; i < fields_.size(); ++i)
        options.*read_option_table()[i].value = fields_[i]->currentText().trimmed().toStdString();
    options.unweighted = unweighted_->isChecked();
    return options;
}

} // namespace leadline::ui
