#include "ui/dialogs/read_options_dialog.h"

#include "ui/dialogs/import_preview.h"
#include "ui/words.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace leadline::ui {

ReadOptionsDialog::ReadOptionsDialog(QWidget* parent, const Inputs& inputs, const QString& reason,
                                     const std::string& focus, Scope scope)
    : QDialog(parent), form(new QFormLayout), unweighted_(new QCheckBox(tr("Ignore coherence and uncertainty"), this))
{
    setWindowTitle(tr("Survey Options"));
    const ReadOptions& options = inputs.options;
    auto* preview = new ImportPreview;
    preview_ = preview;
    const auto update = [this, preview, files = inputs.files] { preview->preview({files, this->options()}); };
    auto* grid = new QGridLayout(this);
    grid->addLayout(form, 1, 0);
    grid->addWidget(preview, 1, 1);
    grid->setColumnMinimumWidth(0, 300);
    grid->setColumnStretch(1, 1);
    grid->setHorizontalSpacing(14);
    form->setHorizontalSpacing(8);
    auto* explanation = new QLabel(reason);
    explanation->setTextFormat(Qt::PlainText);
    explanation->setWordWrap(true);
    grid->addWidget(explanation, 0, 0, 1, 2);

    for (const ReadOption& option : read_option_table()) {
        if (option.of_whole_survey && scope == Scope::oneSource) {
            fields_.push_back(nullptr);
            continue;
        }
        auto* field = new QComboBox;
        field->setObjectName(option.name);
        field->setEditable(true);
        field->setToolTip(QString("%1 (--%2)").arg(declared(option.help), QString(option.name)));
        field->lineEdit()->setPlaceholderText(option.placeholder);
        for (const std::string& choice : option.choices)
            field->addItem(toQt(choice));
        field->setCurrentText(toQt(options.*option.value));
        fields_.push_back(field);
        connect(field, &QComboBox::currentTextChanged, this, update);

        auto* row = new QHBoxLayout;
        row->addWidget(field, 1);
        if (option.may_be_file) {
            auto* browse = new QToolButton;
            browse->setText("…");
            browse->setToolTip(tr("Choose a file"));
            connect(browse, &QToolButton::clicked, this, [this, field, &option] {
                if (const QString name = QFileDialog::getOpenFileName(this, declared(option.title)); !name.isEmpty())
                    field->setCurrentText(name);
            });
            row->addWidget(browse);
        }
        form->addRow(declared(option.title), row);
        if (option.name == focus)
            field->setFocus();
    }
    unweighted_->setChecked(options.unweighted);
    if (scope == Scope::wholeSurvey)
        form->addRow(unweighted_);
    else
        unweighted_->hide();
    readingRows_ = form->rowCount();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    grid->addWidget(buttons, 2, 0, 1, 2);
    update();
}

void ReadOptionsDialog::showReading(bool shown)
{
    for (int row = form->rowCount() - readingRows_; row < form->rowCount(); ++row)
        form->setRowVisible(row, shown);
    preview_->setVisible(shown);
}

ReadOptions ReadOptionsDialog::options() const
{
    ReadOptions options;
    for (std::size_t i = 0; i < fields_.size(); ++i)
        if (fields_[i] != nullptr)
            options.*read_option_table()[i].value = fields_[i]->currentText().trimmed().toStdString();
    options.unweighted = unweighted_->isChecked();
    return options;
}

} // namespace leadline::ui
