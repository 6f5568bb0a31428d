#include "ui/dialogs/chart_settings_dialog.h"

#include "ui/words.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace leadline::ui {

ChartSettingsDialog::ChartSettingsDialog(QWidget* parent, const ChartSettings& settings, const QString& workingCrs)
    : QDialog(parent), before_(settings), scale_(new QSpinBox)
{
    setWindowTitle(tr("Chart Settings"));
    setMinimumWidth(440);
    auto* form = new QFormLayout(this);
    const auto addText = [&](const char* name, const QString& label, const std::string& text, const QString& ifEmpty) {
        auto* field = new QLineEdit(toQt(text));
        field->setObjectName(name);
        field->setPlaceholderText(ifEmpty);
        form->addRow(label, field);
        return field;
    };
    title_ = addText("chartTitle", tr("Title"), settings.title, tr("the survey's name"));
    scale_->setObjectName("chartScale");
    scale_->setRange(0, 1'000'000'000);
    scale_->setSingleStep(500);
    scale_->setSpecialValueText(settings.sheet.paper.empty() ? tr("automatic")
                                                             : tr("to fill %1").arg(toQt(settings.sheet.paper)));
    scale_->setValue(static_cast<int>(settings.scale));
    scale_->setToolTip(tr("A chart that has been generalised is generalised again for it"));
    form->addRow(tr("Scale 1:"), scale_);
    datum_ = addText("chartDatum", tr("Depths below"), settings.datum, tr("such as LAT, or the lake's gauge zero"));
    crs_ = addText("chartCrs", tr("CRS of exports"), settings.crs, workingCrs);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

ChartSettings ChartSettingsDialog::settings() const
{
    const auto text = [](const QLineEdit* field) { return field->text().trimmed().toStdString(); };
    ChartSettings settings = before_;
    settings.scale = scale_->value();
    settings.title = text(title_);
    settings.datum = text(datum_);
    settings.crs = text(crs_);
    return settings;
}

} // namespace leadline::ui
