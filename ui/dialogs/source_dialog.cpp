#include "ui/dialogs/source_dialog.h"

#include "ui/words.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace leadline::ui {

QString roleTitle(SourceRole role)
{
    return std::array{SourceDialog::tr("survey"),    SourceDialog::tr("comparison"), SourceDialog::tr("design"),
                      SourceDialog::tr("shoreline"), SourceDialog::tr("boundary"),   SourceDialog::tr("land"),
                      SourceDialog::tr("background")}
        .at(static_cast<std::size_t>(role));
}

SourceDialog::SourceDialog(QWidget* parent, const SourceFile& source, const QString& reason, const std::string& focus)
    : ReadOptionsDialog(parent, {{source.path}, source.reading}, reason, focus, Scope::oneSource), source_(source),
      role_(new QComboBox), datum_(new QLineEdit(toQt(source.datum))), date_(new QLineEdit(toQt(source.date)))
{
    setWindowTitle(fromPath(source.path.filename()));
    findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Open)->setText(tr("&OK"));
    role_->setObjectName("role");
    for (std::size_t role = 0; role < role_names.size(); ++role)
        role_->addItem(roleTitle(static_cast<SourceRole>(role)));
    role_->setToolTip(tr("A survey is charted. A comparison or a design is measured against. A shoreline or a boundary "
                         "ends the chart. Land and backgrounds are only shown."));
    datum_->setObjectName("sourceDatum");
    datum_->setToolTip(tr("The name of the level that its depths count from, if the file does not say"));
    date_->setObjectName("sourceDate");
    date_->setPlaceholderText(tr("YYYY-MM-DD"));
    date_->setToolTip(tr("When it was surveyed, which counts when surveys are ranked"));
    form->insertRow(0, tr("Role"), role_);
    form->insertRow(1, tr("Datum"), datum_);
    form->insertRow(2, tr("Date"), date_);

    const auto followRole = [this] {
        const bool soundings = holds_soundings(static_cast<SourceRole>(role_->currentIndex()));
        form->setRowVisible(datum_, soundings);
        form->setRowVisible(date_, soundings);
        showReading(soundings);
    };
    role_->setCurrentIndex(static_cast<int>(source.role));
    connect(role_, &QComboBox::currentIndexChanged, this, followRole);
    followRole();
}

SourceFile SourceDialog::source() const
{
    SourceFile changed = source_;
    changed.role = static_cast<SourceRole>(role_->currentIndex());
    changed.reading = options();
    changed.datum = datum_->text().trimmed().toStdString();
    changed.date = date_->text().trimmed().toStdString();
    return changed;
}

} // namespace leadline::ui
